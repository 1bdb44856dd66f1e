#include <geos_c.h>

#include <array>

#include "geograph/detail/geometry/curve.hpp"
#include "peers.hpp"
#include "results.hpp"

namespace geograph::bench {
namespace {

template <auto Destroy>
struct Deleter {
  void operator()(auto* object) const { Destroy(object); }
};
using Geometry = std::unique_ptr<GEOSGeometry, Deleter<GEOSGeom_destroy>>;
using Prepared = std::unique_ptr<const GEOSPreparedGeometry, Deleter<GEOSPreparedGeom_destroy>>;

GEOSGeometry* to_geos(const Ring& ring) {
  return GEOSGeom_createLinearRing(
      GEOSCoordSeq_copyFromBuffer(&ring[0].x, static_cast<unsigned>(ring.size()), 0, 0));
}

GEOSGeometry* to_geos(const Polygon& polygon) {
  std::vector<GEOSGeometry*> holes;
  holes.reserve(polygon.interiors.size());
  for (const Ring& hole : polygon.interiors) holes.push_back(to_geos(hole));
  return GEOSGeom_createPolygon(to_geos(polygon.exterior), holes.data(),
                                static_cast<unsigned>(holes.size()));
}

Geometry collect(const auto& polygons) {
  std::vector<GEOSGeometry*> parts;
  for (const Polygon& polygon : polygons) parts.push_back(to_geos(polygon));
  return Geometry(parts.size() == 1
                      ? parts[0]
                      : GEOSGeom_createCollection(GEOS_MULTIPOLYGON, parts.data(),
                                                  static_cast<unsigned>(parts.size())));
}

class Tree {
 public:
  explicit Tree(std::span<Geometry> units) : first_(units.data()) {
    for (Geometry& unit : units) GEOSSTRtree_insert(tree_.get(), unit.get(), &unit);
  }

  /// The view lasts until the next call.
  std::span<const std::size_t> candidates(const GEOSGeometry* near) {
    found_.clear();
    GEOSSTRtree_query(
        tree_.get(), near,
        [](void* item, void* self) {
          Tree& tree = *static_cast<Tree*>(self);
          tree.found_.push_back(
              static_cast<std::size_t>(static_cast<Geometry*>(item) - tree.first_));
        },
        this);
    return found_;
  }

 private:
  Geometry* first_;
  std::unique_ptr<GEOSSTRtree, Deleter<GEOSSTRtree_destroy>> tree_{GEOSSTRtree_create(10)};
  std::vector<std::size_t> found_;
};

class Locator {
 public:
  /// Each order has its own point objects, so that both are read in turn.
  Locator(std::span<Geometry> units, std::span<const Coord> points)
      : units_(units), points_(points) {
    for (const Coord p : points) as_given_.emplace_back(GEOSGeom_createPointFromXY(p.x, p.y));
    for (const detail::CurveKey key : curve_order())
      in_order_.emplace_back(GEOSGeom_createPointFromXY(points[key.item].x, points[key.item].y));
  }

  std::vector<std::optional<UnitId>> locate(bool sorted) {
    if (!tree_) {
      tree_ = std::make_unique<Tree>(units_);
      for (const Geometry& unit : units_) prepared_.emplace_back(GEOSPrepare(unit.get()));
    }
    std::vector<std::optional<UnitId>> found(points_.size());
    if (sorted) {
      const auto order = curve_order();
      for (std::size_t i = 0; i < found.size(); ++i)
        found[order[i].item] = unit_at(in_order_[i].get());
    } else {
      for (std::size_t i = 0; i < found.size(); ++i) found[i] = unit_at(as_given_[i].get());
    }
    return found;
  }

 private:
  [[nodiscard]] detail::Buffer<detail::CurveKey> curve_order() const {
    return detail::sort_along_curve(detail::box_of(points_), detail::to_index(points_.size()),
                                    [&](detail::Index i) { return points_[i]; });
  }

  std::optional<UnitId> unit_at(const GEOSGeometry* point) {
    for (const std::size_t unit : tree_->candidates(point)) {
      if (GEOSPreparedIntersects(prepared_[unit].get(), point) == 1) return UnitId{unit};
    }
    return std::nullopt;
  }

  std::span<Geometry> units_;
  std::span<const Coord> points_;
  std::vector<Geometry> as_given_;
  std::vector<Geometry> in_order_;
  std::unique_ptr<Tree> tree_;
  std::vector<Prepared> prepared_;
};

DistrictId best_target(const GEOSGeometry* unit, std::span<const std::size_t> candidates,
                       std::span<const Geometry> shapes, std::span<const Prepared> prepared) {
  for (const std::size_t target : candidates) {
    if (GEOSPreparedCovers(prepared[target].get(), unit) == 1) return DistrictId{target};
  }
  DistrictId best = DistrictId::UNASSIGNED;
  double most = 0;
  GEOSArea(unit, &most);
  most *= 1e-6;
  for (const std::size_t target : candidates) {
    if (GEOSPreparedIntersects(prepared[target].get(), unit) != 1) continue;
    double area = 0;
    GEOSArea(Geometry(GEOSIntersection(unit, shapes[target].get())).get(), &area);
    if (area > most) std::tie(most, best) = std::pair(area, DistrictId{target});
  }
  return best;
}

class RealGeos : public Geos {
 public:
  explicit RealGeos(const Geometries& shapes) : shapes_(shapes) {
    initGEOS(nullptr, nullptr);
    for (const MultiPolygon& shape : shapes) units_.push_back(collect(shape));
  }

  [[nodiscard]] std::string name() const override {
    const std::string version = GEOSversion();
    return "GEOS " + version.substr(0, version.find('-'));
  }

  Timed<PairCounts> adjacency() override {
    Timed<PairCounts> out;
    out.seconds = time_once([&] {
      std::vector<Geometry> borders;
      borders.reserve(units_.size());
      for (const Geometry& unit : units_) borders.emplace_back(GEOSBoundary(unit.get()));
      Tree tree(borders);
      for (std::size_t a = 0; a < borders.size(); ++a) {
        const Prepared own(GEOSPrepare(borders[a].get()));
        for (const std::size_t b : tree.candidates(borders[a].get())) {
          if (b <= a || GEOSPreparedIntersects(own.get(), borders[b].get()) != 1) continue;
          double length = 0;
          GEOSLength(Geometry(GEOSIntersection(borders[a].get(), borders[b].get())).get(), &length);
          out.answer.rook += length > 0 ? 1 : 0;
          ++out.answer.queen;
        }
      }
    });
    return out;
  }

  Timed<std::vector<DistrictId>> assign(const Geometries& targets) override {
    std::vector<Geometry> shapes;
    shapes.reserve(targets.size());
    for (const MultiPolygon& shape : targets) shapes.push_back(collect(shape));
    Timed<std::vector<DistrictId>> out;
    out.seconds = time_best(
        [&] {
          Tree tree(shapes);
          std::vector<Prepared> prepared;
          prepared.reserve(shapes.size());
          for (const Geometry& shape : shapes) prepared.emplace_back(GEOSPrepare(shape.get()));
          out.answer.clear();
          for (const Geometry& unit : units_)
            out.answer.push_back(
                best_target(unit.get(), tree.candidates(unit.get()), shapes, prepared));
        },
        3);
    return out;
  }

  Timed<Outline> coverage_union(std::span<const UnitId> units) override {
    const Geometry all =
        collect(units | std::views::transform([&](UnitId unit) -> const MultiPolygon& {
                  return shapes_[unit.value];
                }) |
                std::views::join);
    Timed<Outline> out;
    Geometry united;
    out.seconds = time_best([&] { united.reset(GEOSCoverageUnion(all.get())); });
    if (!united) return out;
    GEOSArea(united.get(), &out.answer.area);
    GEOSLength(united.get(), &out.answer.length);
    return out;
  }

  Timed<double> hull_ratio(std::span<const UnitId> units) override {
    std::vector<GEOSGeometry*> parts;
    for (const UnitId unit : units) parts.push_back(GEOSGeom_clone(units_[unit.value].get()));
    const Geometry all(GEOSGeom_createCollection(GEOS_GEOMETRYCOLLECTION, parts.data(),
                                                 static_cast<unsigned>(parts.size())));
    std::array<double, 4> figures{};
    const double seconds = time_once([&] {
      const Geometry united(GEOSCoverageUnion(all.get()));
      const Geometry hull(GEOSConvexHull(united.get()));
      const Geometry circle(GEOSMinimumBoundingCircle(hull.get(), &figures[3], nullptr));
      GEOSLength(united.get(), &figures[2]);
      GEOSArea(hull.get(), &figures[1]);
      GEOSArea(united.get(), figures.data());
    });
    return {figures[0] / figures[1], seconds};
  }

  std::function<std::vector<std::optional<UnitId>>(bool)> locator(
      std::span<const Coord> points) override {
    return [shared = std::make_shared<Locator>(units_, points)](bool sorted) {
      return shared->locate(sorted);
    };
  }

 private:
  const Geometries& shapes_;
  std::vector<Geometry> units_;
};

}  // namespace

std::unique_ptr<Geos> Geos::open(const Geometries& shapes) {
  return std::make_unique<RealGeos>(shapes);
}

}  // namespace geograph::bench
