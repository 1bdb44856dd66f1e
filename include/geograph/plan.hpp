/// \file
/// Plan: an assignment of units to districts that a sampler can change, a unit or a district at a
/// time.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "geograph/crosstab.hpp"
#include "geograph/detail/plan/cycle_marks.hpp"
#include "geograph/detail/plan/split_search.hpp"
#include "geograph/detail/plan/tallies.hpp"
#include "geograph/detail/plan/totals.hpp"
#include "geograph/region.hpp"

namespace geograph {

/// One district's figures, in the region's measures. docs/scores.md defines them.
struct DistrictScores {
  /// The district that these figures are of.
  DistrictId district{};
  /// The number of its units.
  std::size_t units = 0;
  /// Its area, without holes and gaps.
  double area = 0;
  /// The length of its outline, holes included.
  double perimeter = 0;
  /// 4π·area/perimeter²: 1 for a circle, and 0 for no area.
  double polsby_popper = 0;
  /// 1/√(Polsby-Popper): 1 for a circle, and higher for a less compact shape.
  double schwartzberg = 0;
  /// The area over that of the smallest enclosing circle.
  double reock = 0;
  /// The area over that of the convex hull.
  double convex_hull = 0;
  /// Connected pieces with area in the Rook graph; at most 1 if contiguous.
  std::size_t components = 0;
  /// The number of polygons in its outline.
  std::size_t polygons = 0;
  /// The groups of other units that it cuts off from the outside.
  std::size_t enclaves = 0;
  /// Rook pairs with one unit in the district.
  std::size_t cut_edges = 0;
  /// Those of its units that have no area. They are no piece of it.
  std::size_t empty_units = 0;
  /// The area over that of the upright bounding box.
  double bounding_box = 0;
  /// The area over that of the least box at any angle.
  double rotated_box = 0;
  /// The upright box's short side over its long one.
  double length_width = 0;
  /// The area over that of the narrowest box, which some tools take for the least.
  double narrowest_box = 0;
  friend bool operator==(const DistrictScores&, const DistrictScores&) = default;
};

/// What lies between a district and another.
struct DistrictBorder {
  /// The other district, or UNASSIGNED.
  DistrictId other{};
  /// The length of their common border. Edited adjacencies do not change it.
  double length = 0;
  /// The Rook pairs with one unit in each.
  std::size_t cut_edges = 0;
  friend bool operator==(const DistrictBorder&, const DistrictBorder&) = default;
};

/// What a plan would be after one move.
struct MovePreview {
  /// One district after the move, as the calls of `Plan` with these names would give it.
  struct District {
    /// Its area.
    double area = 0;
    /// The length of its outline.
    double perimeter = 0;
    /// Its Polsby-Popper score.
    double compactness = 0;
  };

  /// The district that the unit leaves.
  District from{};
  /// The district that the unit joins.
  District to{};
  /// What the number of cut edges grows by; negative if it falls.
  std::ptrdiff_t cut_edges_change = 0;
};

/// A column of weights that a plan tracks. It holds for the plan's copies too.
struct WeightsId : detail::Id<WeightsId> {
  using Id::Id;
};

/// Keeps each district's geometry current as units move. Sums are exact, so every figure equals,
/// to the bit, that of a fresh plan and of the region's own subset queries.
///
/// A plan holds a copy of its region, which shares the map's memory. Const calls are safe from many
/// threads; give each thread that moves units its own plan. Spans are in no set order, and last
/// until the next change. An id out of range throws std::out_of_range. Calls are O(1) unless noted.
/// A copy has the same room to grow. A plan that was moved from has no units and no districts.
class Plan {
 public:
  /// Divides a region. `assignment` has a district, or UNASSIGNED, for each unit; otherwise this
  /// throws RegionError. The districts are 0 up to the highest named, or `num_districts` of them if
  /// that is more. O(pairs).
  template <RangeOf<DistrictId> Assignment = std::initializer_list<DistrictId>>
  Plan(const Region& region, Assignment&& assignment, std::size_t num_districts = 0)
      : region_(region) {
    tallies_ = {data(), detail::collect<DistrictId, detail::Buffer<DistrictId>>(assignment),
                num_districts};
  }

  /// The map that is being divided.
  [[nodiscard]] const Region& region() const GEOGRAPH_BORROWED { return region_; }
  /// The number of districts, empty ones included.
  [[nodiscard]] std::size_t num_districts() const { return tallies_.num_districts(); }
  /// Every district's id, in order, as a random-access view.
  [[nodiscard]] auto district_ids() const {
    return std::views::iota(detail::Index{0}, detail::to_index(num_districts())) |
           std::views::transform([](detail::Index i) { return DistrictId{i}; });
  }
  /// Each unit's district, in the order of the units.
  [[nodiscard]] std::span<const DistrictId> assignment() const GEOGRAPH_BORROWED {
    return tallies_.assignment();
  }
  /// A unit's district, or UNASSIGNED.
  [[nodiscard]] DistrictId district(UnitId unit) const { return assignment()[checked(unit).value]; }

  /// \name Moves

  /// Moves a unit, whether or not that keeps its district contiguous. O(degree), amortised once
  /// `can_leave` is in use. The lists move in memory only when they outgrow twice their first size.
  void move(UnitId unit, DistrictId to) {
    if (is_observed_) announce(checked(unit), checked(to));
    move_one(checked(unit), checked(to));
  }

  /// What `move(unit, to)` would give, to the bit. O(degree), and it writes nothing, so it is
  /// cheaper than moving there and back.
  [[nodiscard]] MovePreview preview(UnitId unit, DistrictId to) const {
    const detail::Tallies::Outcome after = tallies_.preview(data(), checked(unit), checked(to));
    return {measure(after.left), measure(after.joined), after.cut_edges_change};
  }

  /// Moves many units; the range may be one of this plan's own. If an id is out of range, none
  /// moves. O(their degrees), and never more than a new plan.
  template <RangeOf<UnitId> Units = std::initializer_list<UnitId>>
  void move(Units&& units, DistrictId to) {
    std::vector<Change> changes;
    if constexpr (std::ranges::sized_range<Units>)
      changes.reserve(static_cast<std::size_t>(std::ranges::size(units)));
    for (const UnitId unit : units) changes.emplace_back(checked(unit), checked(to));
    apply(changes);
  }
  /// Becomes that plan, with more districts if it names any. Throws as the constructor does, and
  /// then changes nothing. O(units), plus the cost of moving those that differ.
  template <RangeOf<DistrictId> Assignment = std::initializer_list<DistrictId>>
  void assign(Assignment&& assignment) {
    if constexpr (std::convertible_to<Assignment&, std::span<const DistrictId>>) {
      become(assignment);
    } else {
      become(detail::collect<DistrictId>(assignment));
    }
  }

  /// Remembers the plan as it is, in place of any earlier mark. O(units changed since that).
  void mark();
  /// Puts every unit back where it was at the mark, which stays; districts that `assign` added
  /// stay too, empty. Throws RegionError if there is no mark. The cost of moving them.
  void undo();

  /// Sorts `cut_edges()`, and every district's `units` and `frontier`, as a new plan has them.
  /// Their order otherwise depends on the moves so far. A chain that calls this whenever it saves
  /// its assignment and its random state goes on just as one that is resumed from those. O(pairs).
  void sort_lists() { tallies_.recount(data(), {}); }

  /// \name Totals and splits

  /// Starts a table of `groups` against the districts, which every change keeps current at
  /// O(districts in the unit's group) more. There is a group, or UNASSIGNED, for each unit, and a
  /// weight of 0 or more; with no weights each is 1. Returns the number for `crosstab`. Throws
  /// RegionError for a wrong length, or a weight that is NaN, negative or over 1e100. O(units).
  std::size_t track(std::span<const DistrictId> groups, std::span<const double> weights = {});
  /// The table that `track` gave that number. The reference lasts until the next `track`. O(1).
  [[nodiscard]] const Crosstab& crosstab(std::size_t number) const GEOGRAPH_BORROWED {
    detail::check_range("crosstab", number, crosstabs_.size());
    return crosstabs_[number];
  }

  /// Starts a total of `weights`, such as people or votes, for each district, which every change
  /// keeps current at O(1) more for each unit that moves. There is a finite weight for each unit,
  /// and it may be negative; otherwise RegionError. O(units).
  WeightsId track(std::span<const double> weights);
  /// A district's total, or with UNASSIGNED that of the units in none. It does not drift, and is
  /// exact for whole numbers whose magnitudes add up to less than 2^53.
  [[nodiscard]] double total(WeightsId weights, DistrictId d) const {
    detail::check_range("column", weights.value, totals_.size());
    return totals_[weights.value][checked(d)];
  }

  /// \name Contiguity and cut edges

  /// True exactly when the unit is no articulation point: taking it out splits no part of its
  /// district. True if it is unassigned or alone. O(degree) when its surroundings decide, as they
  /// nearly always do in a long chain; otherwise about the smallest piece. The first call on a map
  /// builds an index, in O(pairs).
  [[nodiscard]] bool can_leave(UnitId unit) const {
    const DistrictId own = district(unit);
    tallies_.prepare_move(data(), unit);
    return own == DistrictId::UNASSIGNED ||
           detail::stays_connected_without(
               data(), unit,
               [&](UnitId other) { return assignment()[other.value] == own && other != unit; },
               [&] { return cycle_marks_.avoid(own, unit); });
  }

  /// True exactly when taking all these units out together splits no part of any district; a part
  /// may go whole. They are taken as a set, and need not touch or be in one district. For each
  /// cluster of them it costs its surroundings, where those are connected nearby; otherwise about
  /// the smallest piece, or the way around.
  template <RangeOf<UnitId> Units = std::initializer_list<UnitId>>
  [[nodiscard]] bool can_leave(Units&& units) const {
    return can_all_leave({map(), units});
  }

  /// The Rook pairs whose units differ in `district`, each once, the lower id first. That includes
  /// pairs with one unit unassigned.
  [[nodiscard]] std::span<const UnitPair> cut_edges() const GEOGRAPH_BORROWED {
    return tallies_.cut_edges();
  }

  /// \name Districts
  /// These calls also take UNASSIGNED, for the units in no district.

  /// The cut edges with one unit in each of two districts, sorted, the lower id first.
  /// O(m log m) for m of them, plus the smaller frontier, plus the forced pairs or that district's
  /// units, whichever are fewer.
  [[nodiscard]] std::vector<UnitPair> cut_edges(DistrictId a, DistrictId b) const;

  /// A district's units.
  [[nodiscard]] std::span<const UnitId> units(DistrictId d) const GEOGRAPH_BORROWED {
    return tallies_[checked(d)].units;
  }
  /// The units on a district's outline: those with a border on another district, a gap or the
  /// outside.
  [[nodiscard]] std::span<const UnitId> frontier(DistrictId d) const GEOGRAPH_BORROWED {
    return tallies_[checked(d)].frontier;
  }
  /// A district's area.
  [[nodiscard]] double area(DistrictId d) const {
    return map().area_scale.value(tallies_[checked(d)].area);
  }
  /// The length of a district's outline, holes included.
  [[nodiscard]] double perimeter(DistrictId d) const {
    return map().length_scale.value(tallies_[checked(d)].perimeter);
  }
  /// A district's Polsby-Popper score; 0 if it is empty.
  [[nodiscard]] double compactness(DistrictId d) const {
    return detail::polsby_popper(area(d), perimeter(d));
  }
  /// Whether a district's units with area are connected in the Rook graph; true for none. O(its
  /// units).
  [[nodiscard]] bool is_contiguous(DistrictId d) const;
  /// A district's shape, as `Region::union_of` gives it. O(frontier + b log b) for b points.
  [[nodiscard]] MultiPolygon outline(DistrictId d) const;

  /// The rings of a district's outline, as `Region::borders_round` gives them. O(frontier + s log
  /// s) for s arcs.
  [[nodiscard]] std::vector<std::vector<Border>> borders_round(DistrictId d) const;
  /// The districts with which one has a border or a cut edge, in order, with UNASSIGNED last.
  /// O(frontier log frontier + forced pairs).
  [[nodiscard]] std::vector<DistrictBorder> neighbors(DistrictId d) const;

  /// All of a district's figures. O(its units + b log b).
  [[nodiscard]] DistrictScores score(DistrictId d) const;
  /// One figure alone, as in `score(d, &DistrictScores::reock)`. Those that need a hull cost about
  /// what the outline does, and a few times that where they meet a border for the first time.
  [[nodiscard]] double score(DistrictId d, double DistrictScores::* figure) const;
  /// One count alone, as in `score(d, &DistrictScores::components)`. O(its units + b log b) at
  /// most.
  [[nodiscard]] std::size_t score(DistrictId d, std::size_t DistrictScores::* figure) const;
  /// Every district's figures, in order. `threads` as in `BuildOptions`. O(units + b log b).
  [[nodiscard]] std::vector<DistrictScores> scores(unsigned threads = 1) const;

 private:
  [[nodiscard]] const detail::RegionData& data() const { return detail::Access::data(region_); }
  [[nodiscard]] const detail::SharedMap& map() const { return *data().map; }
  [[nodiscard]] DistrictId checked(DistrictId d) const {
    if (d != DistrictId::UNASSIGNED) detail::check_range("district", d.value, num_districts());
    return d;
  }
  [[nodiscard]] UnitId checked(UnitId unit) const {
    detail::check_range("unit", unit.value, assignment().size());
    return unit;
  }

  [[nodiscard]] MovePreview::District measure(const detail::Tallies::Measures& sums) const {
    const double area = map().area_scale.value(sums.area);
    const double perimeter = map().length_scale.value(sums.perimeter);
    return {area, perimeter, detail::polsby_popper(area, perimeter)};
  }

  [[nodiscard]] bool can_all_leave(const detail::Subset& units) const;

  void move_one(UnitId unit, DistrictId to) {
    const DistrictId from = assignment()[unit.value];
    tallies_.move(data(), unit, to);
    if (from != to && map().surroundings.peek() != nullptr)
      cycle_marks_.note_move(data(), tallies_, unit, from);
  }

  using Change = std::pair<UnitId, DistrictId>;
  /// Tells the mark, the crosstabs and the totals of a move that is about to be made.
  void announce(UnitId unit, DistrictId to);
  void apply(std::span<const Change> changes);
  void become(std::span<const DistrictId> assignment);

  Region region_;
  detail::ResetByMove<detail::Tallies> tallies_;
  detail::CycleMarks cycle_marks_;
  /// Whether there is anything to `announce` a move to. If not, a move pays only for this test.
  bool is_observed_ = false;
  std::vector<Crosstab> crosstabs_;
  std::vector<detail::Totals> totals_;
  /// For each unit, whether `undoing_` has it. Empty until there is a mark.
  std::vector<bool> changed_;
  std::vector<Change> undoing_;
};

}  // namespace geograph
