// Finds the share of one source unit that lies in each target unit, by Green's theorem.
//
// The area of a piece is the sum of the sweeps of the stretches that bound it
// (geometry/surface.hpp). Some belong to the unit's rings, and some to the target's borders. Here
// the box is the source unit, and A and B are target units:
//
//        A : B
//   ┌──────2──────┐     The ring is first credited to A, where it starts. Crossing 1 then moves
//   │      :      │     all the rest of the ring from A to B, and crossing 2 moves the rest back.
//   ●──>───1──────┘     The border from 1 to 2 is added to one side, and taken from the other.
//          :
//
// Each crossing adds its terms whatever other crossings there are, so none are sorted and no
// polygon is built. Both maps must be valid, and in the same coordinates.
#pragma once

#include <vector>

#include "geograph/detail/dcel/planar_map.hpp"
#include "geograph/detail/geometry/perturbation.hpp"
#include "geograph/detail/geometry/surface.hpp"
#include "geograph/detail/overlay/projected_sweep.hpp"
#include "geograph/detail/search/point_locator.hpp"

namespace geograph::detail {

/// The zone between an edge and one latitude, as `Surface` sweeps it, for edges in any order.
class Sweeper {
 public:
  /// With `to_lon_lat`, the edges are in a projected plane, and the metric is planar.
  Sweeper(Metric metric, ToLonLat to_lon_lat)
      : surface_(metric), to_lon_lat_(std::move(to_lon_lat)) {}

  /// For edges within the box.
  void start_in(const Rect& box) {
    home_ = band_ = surface_.band_at(center(box).y);
    base_ = 0;
    if (to_lon_lat_) projected_ = ProjectedSweep::fit(box, to_lon_lat_);
  }

  double operator()(Coord from, Coord to) {
    if (projected_) return (*projected_)(from, to);
    if (!surface_.reaches(band_, from.y) || !surface_.reaches(band_, to.y)) {
      band_ = surface_.band_at(from.y);
      base_ = surface_.zone(home_, from.y);
    }
    return surface_.edge(band_, from.y, to - from).sweep + base_ * (to.x - from.x);
  }

 private:
  Surface surface_;
  ToLonLat to_lon_lat_;
  std::optional<ProjectedSweep> projected_;
  Surface::Band home_;
  Surface::Band band_;
  double base_ = 0;
};

/// Finds the segments of one unit's rings near a box. Most units are small and are searched only a
/// few times, which would not repay the building of a `SegmentIndex`. Their runs of segments are
/// scanned instead.
class RingSearch {
 public:
  void reset(const Lines& rings, std::size_t searches) {
    tree_.reset();
    runs_.clear();
    if (searches > 64 && rings.items.size() > std::size_t{32} * run_length) {
      // Crossings are added up in the order of the search, so another would change the last bits.
      tree_.emplace(rings, whole_lines(rings), 1);
      return;
    }
    for (Index ring = 0; ring < rings.size(); ++ring) {
      const Index end = rings.starts[ring + 1] - 1;
      for (Index first = rings.starts[ring]; first < end; first += run_length) {
        const Index count = std::min(run_length, end - first);
        runs_.push_back({box_of(std::span(&rings.items[first], count + 1)), {ring, first}, count});
      }
    }
  }

  template <class Visit>
  void for_each_in(const Rect& box, Visit visit) const {
    if (tree_) tree_->for_each_in(box, visit);
    for (const Run& run : runs_) {
      if (!intersects(run.box, box)) continue;
      for (Index i = 0; i < run.count; ++i) visit(Segment{run.first.line, run.first.point + i});
    }
  }

 private:
  static constexpr Index run_length = 8;
  struct Run {
    Rect box;
    Segment first;
    Index count;
  };

  std::optional<SegmentIndex> tree_;
  std::vector<Run> runs_;
};

struct TargetShare {
  UnitId target;
  double share;
};

/// The target map, and what finds its borders in a box and its unit at a point.
struct IndexedTarget {
  explicit IndexedTarget(const PlanarMap& map) : dcel(map.dcel), borders(dcel.arcs), locator(map) {}

  const Dcel& dcel;
  SegmentIndex borders;
  PointLocator locator;
};

class UnitCutter {
 public:
  UnitCutter(const PlanarMap& source, const IndexedTarget& target, const ToLonLat& to_lon_lat)
      : source_(source),
        target_(target.dcel),
        borders_(target.borders),
        locator_(target.locator),
        sweep_(source.metric, to_lon_lat) {}

  /// Appends the terms of each target's share of the unit, moved east by `shift`. Returns the share
  /// below which a sum of them is rounding.
  double cut(UnitId unit, double shift, std::vector<TargetShare>& terms) {
    const Rect& bounds = source_.bounds[unit.value];
    box_ = {bounds.min + Coord{shift, 0}, bounds.max + Coord{shift, 0}};
    near_.clear();
    borders_.for_each_in(box_, [&](Segment s) { near_.push_back(s); });
    if (near_.empty()) {
      // Boxes that meet, and that no border enters, are in one face.
      if (!intersects(box_, clear_box_)) clear_owner_ = locator_.find_perturbed(box_.min);
      clear_box_ = box_;
      terms.push_back({clear_owner_, 1});
      return 0;
    }
    const double size = trace_rings(unit, shift);
    const double whole = swept_.back();
    if (!(whole < 0)) {
      terms.push_back({locator_.find_perturbed(rings_.items[0]), 1});
      return 0;
    }
    const auto add = [&](UnitId target, double sweep) { terms.push_back({target, sweep / whole}); };
    for (Index ring = 0; ring < rings_.size(); ++ring)
      add(locator_.find_perturbed(rings_[ring][0]),
          swept_to_end(ring) - swept_[rings_.starts[ring]]);
    follow_borders(add);
    return 1e-10 * size / -whole;
  }

 private:
  [[nodiscard]] double swept_to_end(Index ring) const {
    return swept_[rings_.starts[ring + 1] - 1];
  }

  /// Copies the rings and sweeps them. Returns the sum of the sizes of the terms.
  double trace_rings(UnitId unit, double shift) {
    rings_.clear();
    const Dcel& dcel = source_.dcel;
    for (const HalfEdgeId start : dcel.cycles(unit)) {
      for (const HalfEdgeId h : dcel.cycle(start)) append_points(rings_.items, dcel.arcs, h);
      rings_.items.push_back(dcel.origin(start));
      rings_.close_row();
    }
    for (Coord& p : rings_.items) p.x += shift;
    sweep_.start_in(box_);
    swept_.resize(rings_.items.size());
    double total = 0;
    double size = 0;
    for (Index ring = 0; ring < rings_.size(); ++ring) {
      swept_[rings_.starts[ring]] = total;
      for (Index i = rings_.starts[ring] + 1; i < rings_.starts[ring + 1]; ++i) {
        const double term = sweep_(rings_.items[i - 1], rings_.items[i]);
        swept_[i] = total += term;
        size += std::abs(term);
      }
    }
    return size;
  }

  [[nodiscard]] bool is_in_unit(Coord p) const {
    if (!contains(box_, p)) return false;
    bool inside = false;
    search_.for_each_in({{box_.min.x, p.y}, p}, [&](Segment s) {
      inside = inside != blocks_ray_perturbed(rings_.items[s.point], rings_.items[s.point + 1], p);
    });
    return inside;
  }

  template <class Add>
  void follow_borders(Add add) {
    std::ranges::sort(near_, {}, &Segment::point);
    search_.reset(rings_, near_.size());
    for_each_run(
        near_, [](Segment s) { return s.line; },
        [&](std::span<const Segment> border) {
          const double sweep = follow_border(border);
          if (sweep == 0) return;
          add(target_.left(along(border[0].line)), sweep);
          add(target_.right(along(border[0].line)), -sweep);
        });
  }

  /// Some segments of one arc, in order.
  double follow_border(std::span<const Segment> border) {
    double sweep = 0;
    bool inside = false;
    Index expected = none;
    for (const Segment s : border) {
      if (s.point != std::exchange(expected, s.point + 1)) inside = is_in_unit(borders_.from(s));
      sweep += follow(borders_.from(s), borders_.to(s), inside);
    }
    return sweep;
  }

  /// What one segment of the target moves from the unit on its right to the one on its left: its
  /// own stretches in the unit, and all of a ring that follows each crossing. Updates `inside` for
  /// its end.
  double follow(Coord from, Coord to, bool& inside) {
    // The segment may be far longer than the unit, so it is swept from a point that is in the unit.
    std::optional<Coord> origin = inside ? std::optional(from) : std::nullopt;
    double sweep = 0;
    const Rect box = box_of(from, to);
    search_.for_each_in(box, [&](Segment s) {
      const Coord start = rings_.items[s.point];
      if (!intersects(box_of(start, rings_.items[s.point + 1]), box)) return;
      const auto crossing = cross_perturbed(start, rings_.items[s.point + 1], from, to);
      if (!crossing) return;
      if (!origin) origin = crossing->at;
      const double rest = swept_to_end(s.line) - swept_[s.point] - sweep_(start, crossing->at);
      sweep += (sweep_(*origin, crossing->at) + rest) * (crossing->leftward ? 1 : -1);
      inside = !inside;
    });
    if (!origin) return 0;
    return inside ? sweep + sweep_(*origin, to) : sweep;
  }

  const PlanarMap& source_;
  const Dcel& target_;
  const SegmentIndex& borders_;
  const PointLocator& locator_;
  Sweeper sweep_;
  Rect clear_box_ = empty_box;
  UnitId clear_owner_ = UnitId::EXTERIOR;

  // About the unit in hand.
  Rect box_;
  std::vector<Segment> near_;
  Lines rings_;
  RingSearch search_;
  /// The sweep of the rings up to each of their points. Counter-clockwise, it is negative.
  std::vector<double> swept_;
};

}  // namespace geograph::detail
