// The same work by other libraries. Making their own geometry objects is never timed.
#pragma once

#include <memory>

#include "geograph/plan.hpp"

namespace geograph::bench {

using Geometries = std::vector<MultiPolygon>;

template <class Answer>
struct Timed {
  Answer answer{};
  double seconds = 0;
};

/// In the plane of the coordinates.
struct Outline {
  double area = 0;
  double length = 0;
};

struct PairCounts {
  std::size_t rook = 0;
  std::size_t queen = 0;
  friend bool operator==(const PairCounts&, const PairCounts&) = default;
};

Outline measure(const MultiPolygon& shape);
/// Merges neighbours two by two, as a balanced tree: far quicker than adding them one at a time.
Timed<Outline> boost_union(const Geometries& shapes, const Region& region,
                           std::span<const UnitId> units);

class Geos {
 public:
  /// Nothing if the harness was built without GEOS.
  static std::unique_ptr<Geos> open(const Geometries& shapes);
  Geos() = default;
  Geos(const Geos&) = delete;
  Geos& operator=(const Geos&) = delete;
  virtual ~Geos() = default;

  [[nodiscard]] virtual std::string name() const = 0;
  /// An STRtree, and the intersection of the boundaries of each pair that a prepared test passes.
  virtual Timed<PairCounts> adjacency() = 0;
  virtual Timed<Outline> coverage_union(std::span<const UnitId> units) = 0;
  /// A coverage union, its length, its hull and the circle around that. Returns its area over the
  /// hull's.
  virtual Timed<double> hull_ratio(std::span<const UnitId> units) = 0;
  /// Each unit's target by the most area: an STRtree, a prepared `covers` test, then intersections.
  virtual Timed<std::vector<DistrictId>> assign(const Geometries& targets) = 0;
  /// Locates the points, as they come or sorted along a curve. The first call makes an STRtree and
  /// prepares the polygons.
  virtual std::function<std::vector<std::optional<UnitId>>(bool sorted)> locator(
      std::span<const Coord> points) = 0;
};

#ifndef GEOGRAPH_WITH_GEOS
inline std::unique_ptr<Geos> Geos::open(const Geometries& /*shapes*/) { return nullptr; }
#endif

}  // namespace geograph::bench
