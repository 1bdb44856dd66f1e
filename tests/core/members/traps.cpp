// Natural things to write, which must work.
#include <list>
#include <sstream>
#include <thread>

#include "geograph/plan.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"
#include "support/validity.hpp"

namespace geograph::test {

/// A user's own shape: a square frame, or with no width a failure half way.
struct Frame {
  float side;
  float width;
};

}  // namespace geograph::test

template <>
struct geograph::ShapeTraits<geograph::test::Frame> {
  static void write(const test::Frame& frame, ShapeWriter& out) {
    const auto square = [](double low, double high) {
      return std::list<Coord>{{low, low}, {high, low}, {high, high}, {low, high}};
    };
    out.shell(square(0, frame.side));
    if (frame.width == 0) throw std::domain_error("no width");
    out.hole(square(frame.width, frame.side - frame.width));
  }
};

namespace geograph::test {
namespace {

/// Runs each kind of query that borrows scratch memory.
bool queries_work() {
  const Region region = Grid{"abc"}.region();
  return region.perimeter_of(ids({0, 1})) == 6 && region.union_of(ids({0, 2})).size() == 2 &&
         region.unit_at({1.5, 0.5}) == UnitId{1} &&
         !Plan(region, to_districts({0, 0, 0})).can_leave(UnitId{1});
}

struct LateQuery {
  bool armed = false;
  ~LateQuery() {
    if (armed && !queries_work()) std::abort();
  }
} at_exit;

/// Moves from an object by construction and by assignment, and has `check` use what is left.
template <class T, class Check>
void use_after_moves(const T& whole, Check check) {
  T first = whole;
  T second = std::move(first);
  check(first);  // NOLINT(bugprone-use-after-move)
  first = std::move(second);
  check(second);  // NOLINT(bugprone-use-after-move)
}

}  // namespace

TEST_CASE("queries work in the destructors of globals and of thread-locals", "[traps]") {
  at_exit.armed = true;
  CHECK(queries_work());
  bool worked = false;
  std::thread([&] {
    thread_local const LateQuery at_thread_exit{true};
    worked = queries_work();
  }).join();
  CHECK(worked);
}

TEST_CASE("what was moved from is empty, and can be used again", "[traps]") {
  const Region region = Grid{"ab"}.region();
  use_after_moves(Shapes(Grid{"ab"}.shapes()), [](Shapes& left) {
    CHECK(left.empty());
    left.push_back(box(0, 0, 2, 2));
    const Region built(std::move(left), {.metric = Metric::planar});
    CHECK(built.area(UnitId{0}) == 4);
    left.push_back(box(0, 0, 1, 1));  // NOLINT(bugprone-use-after-move)
    CHECK(left[0] == box(0, 0, 1, 1));
  });
  use_after_moves(region, [](Region& left) { CHECK(left.area_of(left.unit_ids()) == 2); });
  use_after_moves(region.adjacency(), [](AdjacencyMatrix& left) {
    CHECK(left.num_units() == 0);
    CHECK(left.offsets().size() == 1);
    CHECK_FALSE(left.edge_at(0));
    CHECK_THROWS_AS(left.neighbors(UnitId{0}), std::out_of_range);
  });
  use_after_moves(Plan(region, to_districts({0, 1})), [&](Plan& left) {
    CHECK(left.num_districts() == 0);
    CHECK(left.scores().empty());
    CHECK(left.cut_edges().empty());
    CHECK(left.area(DistrictId::UNASSIGNED) == 0);
    CHECK(left.is_contiguous(DistrictId::UNASSIGNED));
    CHECK_THROWS_AS(left.area(DistrictId{0}), std::out_of_range);
    CHECK_THROWS_AS(left.move(UnitId{0}, DistrictId::UNASSIGNED), std::out_of_range);
    left = Plan(region, to_districts({0, 0}));
    CHECK(left.area(DistrictId{0}) == 2);
  });
}

TEST_CASE("a copied plan has the room of a new one", "[traps]") {
  const Region region = Grid{"abcd", "efgh"}.region();
  const Plan plan(region, std::vector(8, DistrictId{0}), 2);
  Plan copied = plan;
  Plan assigned(Grid{"a"}.region(), {DistrictId{0}});
  assigned = plan;
  for (Plan* copy : {&copied, &assigned}) {
    const auto addresses = [&] {
      return std::tuple(copy->units(DistrictId{1}).data(), copy->frontier(DistrictId{1}).data(),
                        copy->cut_edges().data());
    };
    const auto before = addresses();
    for (const UnitId unit : region.unit_ids()) copy->move(unit, DistrictId{1});
    CHECK(addresses() == before);
  }
}

TEST_CASE("Boost.Geometry's angles are read by their type", "[traps]") {
  // PROJ gives 0.01° square, from 39° N, 961,620.33 m² on WGS84.
  for (const Region& region : from_boost_angles()) {
    CHECK(region.area(UnitId{0}) == near(961'620.33, 1e-6));
    CHECK(region.bounds_all().min.y == near(39));
  }
}

TEST_CASE("a user's own type is a shape", "[traps]") {
  CHECK(Region(std::vector{Frame{4, 1}}, {.metric = Metric::planar}).area(UnitId{0}) == 12);
  Shapes shapes;
  CHECK_THROWS_AS(shapes.push_back(Frame{4, 0}), std::domain_error);
  shapes.push_back(box(0, 0, 1, 1));
  REQUIRE(shapes.size() == 1);
  CHECK(shapes[0] == box(0, 0, 1, 1));
}

TEST_CASE("dissolve keeps the empty districts that it is told of", "[traps]") {
  const Region coarse = Grid{"ab"}.region().dissolve(to_districts({0, 0}), 3);
  coarse.validate();
  CHECK(coarse.num_units() == 3);
  CHECK(coarse.area(UnitId{0}) == 2);
  CHECK(coarse.area(UnitId{2}) == 0);
}

TEST_CASE("any integer makes an id, and ids that are no numbers have names", "[traps]") {
  const DistrictId none = DistrictId::UNASSIGNED;
  CHECK(DistrictId{true} == DistrictId{1});
  CHECK(UnitId{'b'}.value == 98);
  CHECK(to_districts(std::vector<bool>{true}) == std::vector{DistrictId{1}});
  CHECK(to_districts({1, -1, 0}) == std::vector{DistrictId{1}, none, DistrictId{0}});
  CHECK(to_districts(std::list<std::uint8_t>{2, 0}, 1) == std::vector{DistrictId{1}, none});
  CHECK(fmt::format("{} {} {:d}", none, UnitId::EXTERIOR, none) ==
        "UNASSIGNED EXTERIOR 4294967295");
  CHECK((std::ostringstream() << none).str() == "UNASSIGNED");
  const Region region = Grid{"a"}.region();
  const auto refusal = [&](UnitId unit) {
    return error_of<std::out_of_range>([&] { return region.area(unit); });
  };
  CHECK(mentions(refusal(UnitId::EXTERIOR), "EXTERIOR was given"));
  CHECK(mentions(refusal(UnitId{-1}), "negative"));
}

}  // namespace geograph::test
