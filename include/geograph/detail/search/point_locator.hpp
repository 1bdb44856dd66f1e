// Point location in a valid map. It is exact.
//
// The point's cell of a nested grid (nested_grid.hpp) knows the unit at its top left corner, and
// the segments that enter it. The point's unit follows from the segments that cross a path from
// that corner, down and then to the right. A cell that no segment enters answers at once.
//
//   corner ●──────────┐
//          ┃      ╱   │
//          ┃  A  ╱  B │      The path crosses one border, between A and B.
//    elbow ┗━━━━╱━● p │
//          └───╱──────┘
//
// The path is perturbed as the grid is, so it passes through no vertex. In the rare cell that has
// too many segments to scan, a ray is shot instead.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "geograph/detail/dcel/planar_map.hpp"
#include "geograph/detail/dcel/rays.hpp"
#include "geograph/detail/search/nested_grid.hpp"

namespace geograph::detail {

class PointLocator {
 public:
  using Found = std::optional<UnitId>;

  /// The map must outlive it.
  explicit PointLocator(const PlanarMap& map)
      : dcel_(map.dcel),
        bounds_(map.bounds_all),
        grid_(dcel_.arcs.size() > 0 ? NestedGridBuilder(dcel_, bounds_).finish()
                                    : NestedGrid{Lattice({})}) {
    if (!grid_.crowded_runs.empty()) crowded_.emplace(dcel_.arcs, arcs_around_crowds());
    grid_.crowded_runs = Buffer<SegmentRun>();
  }

  /// On a border, the lowest unit there.
  [[nodiscard]] Found find(Coord p) const {
    if (!contains(bounds_, p)) return std::nullopt;
    Search search = start(p);
    descend(search);
    preload_points(search);
    return finish(search);
  }

  /// The unit, or EXTERIOR, at the point as geometry/perturbation.hpp moves it, which is on no
  /// border.
  [[nodiscard]] UnitId find_perturbed(Coord p) const {
    if (!contains(bounds_, p)) return UnitId::EXTERIOR;
    Search search = start(p);
    descend(search);
    return locate(search).perturbed;
  }

  /// `find` for each point. On a large map each step of a search waits for memory, so a batch of
  /// searches take their steps by turns.
  void find(std::span<const Coord> points, std::span<Found> found) const {
    std::array<Search, batch_size> searches{};
    std::array<std::size_t, batch_size> positions{};
    for (std::size_t next = 0; next < points.size();) {
      std::size_t count = 0;
      for (; next < points.size() && count < batch_size; ++next) {
        found[next] = std::nullopt;
        if (!contains(bounds_, points[next])) continue;
        positions[count] = next;
        searches[count] = start(points[next]);
        preload(searches[count++].cell);
      }
      const auto batch = std::span(searches).first(count);
      for (Search& search : batch) step_down(search);
      for (Search& search : batch) descend(search);
      for (const Search& search : batch) preload_points(search);
      for (std::size_t i = 0; i < count; ++i) found[positions[i]] = finish(batch[i]);
    }
  }

  [[nodiscard]] std::size_t bytes() const {
    return heap_bytes(grid_.cells) + heap_bytes(grid_.runs) + (crowded_ ? crowded_->bytes() : 0);
  }

 private:
  /// Enough to hide the wait for memory, and few enough that their points fit the nearest cache.
  static constexpr std::size_t batch_size = 32;

  /// A point, and the cell that its search has come to.
  struct Search {
    Coord point;
    Steps steps;
    const GridCell* cell;
    int shift;
  };

  struct Owners {
    UnitId perturbed;
    /// The lowest unit whose border has the point, or EXTERIOR.
    UnitId on_border = UnitId::EXTERIOR;
  };

  [[nodiscard]] Search start(Coord p) const {
    const Steps steps = grid_.lattice.cell_of(p);
    const int shift = grid_.top.shift;
    return {p, steps, &grid_.cells[grid_.top.number({steps.x >> shift, steps.y >> shift})], shift};
  }

  /// Goes down one level, if there is one.
  void step_down(Search& search) const {
    if (!NestedGrid::is_divided(*search.cell)) return;
    const int bits = static_cast<int>(NestedGrid::form_of(*search.cell)) - 1;
    search.shift -= bits;
    const std::int64_t mask = (std::int64_t{1} << bits) - 1;
    const std::int64_t row = search.steps.y >> search.shift & mask;
    const std::int64_t column = search.steps.x >> search.shift & mask;
    const Index first = search.cell->packed & label_mask;
    search.cell = &grid_.cells[first + static_cast<Index>(row << bits | column)];
    preload(search.cell);
  }

  void descend(Search& search) const {
    while (NestedGrid::is_divided(*search.cell)) step_down(search);
    preload(runs_of(search).data());
  }

  [[nodiscard]] std::span<const SegmentRun> runs_of(const Search& search) const {
    return {grid_.runs.data() + search.cell[0].first_run,
            grid_.runs.data() + search.cell[1].first_run};
  }

  [[nodiscard]] std::span<const Coord> points_of(SegmentRun run) const {
    return {dcel_.arcs.items.data() + run.first, run.segments() + std::size_t{1}};
  }

  void preload_points(const Search& search) const {
    for (const SegmentRun run : runs_of(search)) {
      const auto points = points_of(run);
      preload(&points.front());
      preload(&points[points.size() / 2]);
      preload(&points.back());
    }
  }

  [[nodiscard]] Found finish(const Search& search) const {
    const auto [perturbed, on_border] = locate(search);
    const UnitId unit = on_border != UnitId::EXTERIOR ? on_border : perturbed;
    return unit != UnitId::EXTERIOR ? std::optional(unit) : std::nullopt;
  }

  [[nodiscard]] Owners locate(const Search& search) const {
    if (!runs_of(search).empty()) return follow_path(search);
    if (NestedGrid::form_of(*search.cell) == NestedGrid::crowded && crowded_) [[unlikely]]
      return shoot_ray(*crowded_, search.point);
    return {UnitId{search.cell->packed - 1}};
  }

  [[nodiscard]] Owners follow_path(const Search& search) const {
    const Coord p = search.point;
    const int shift = search.shift;
    const Coord corner =
        grid_.lattice.corner({search.steps.x >> shift << shift, search.steps.y >> shift << shift});
    Label label = search.cell->packed;
    UnitId on_border = UnitId::EXTERIOR;
    for (const SegmentRun run : runs_of(search)) {
      const auto points = points_of(run);
      for (std::uint64_t near = near_path(points, corner, p); near != 0; near &= near - 1) {
        const auto i = static_cast<Index>(std::countr_zero(near));
        if (on_segment(p, points[i], points[i + 1])) [[unlikely]]
          on_border = std::min(on_border, lowest_beside(arc_at(run.first)));
        label ^= crosses_path(points[i], points[i + 1], corner, p) ? run.label() : 0;
      }
    }
    return {UnitId{label - 1}, on_border};
  }

  /// A bit for each segment that may cross the path or touch its end. Few do, so they are found
  /// first, without a branch.
  static std::uint64_t near_path(std::span<const Coord> points, Coord corner, Coord p) {
    std::uint64_t above = 0;
    std::uint64_t below = 0;
    std::uint64_t left = 0;
    std::uint64_t right = 0;
    for (const Coord vertex : std::views::reverse(points)) {
      above = 2 * above + (vertex.y > p.y ? 1U : 0U);
      below = 2 * below + (vertex.y < p.y ? 1U : 0U);
      left = 2 * left + (vertex.x < corner.x ? 1U : 0U);
      right = 2 * right + (vertex.x > p.x ? 1U : 0U);
    }
    const auto both_ends = [](std::uint64_t vertices) { return vertices & vertices >> 1U; };
    const std::uint64_t all = (std::uint64_t{1} << (points.size() - 1)) - 1;
    const std::uint64_t reaching = ~both_ends(above) | (left ^ left >> 1U);
    return all & reaching & ~both_ends(below) & ~both_ends(right);
  }

  /// Whether it crosses one leg, and not both.
  static bool crosses_path(Coord a, Coord b, Coord corner, Coord p) {
    const auto side = [&](Coord q) { return is_left_perturbed(a, b, q, 1); };
    const bool at_elbow = side({corner.x, p.y});
    return ((a.x < corner.x) != (b.x < corner.x) && side(corner) != at_elbow) !=
           ((a.y > p.y) != (b.y > p.y) && side(p) != at_elbow);
  }

  [[nodiscard]] Index arc_at(Index point) const {
    const Buffer<Index>& starts = dcel_.arcs.starts;
    return static_cast<Index>(std::ranges::upper_bound(starts, point) - starts.begin() - 1);
  }

  [[nodiscard]] UnitId lowest_beside(Index arc) const {
    return std::min(dcel_.left(along(arc)), dcel_.right(along(arc)));
  }

  /// A ray first meets the border of the face that it starts in, so it needs only the arcs of the
  /// faces that reach into crowded cells.
  [[nodiscard]] std::vector<Index> arcs_around_crowds() const {
    std::vector<bool> is_near(dcel_.faces.size());
    for (const SegmentRun run : grid_.crowded_runs) {
      const HalfEdgeId h = along(arc_at(run.first));
      is_near[dcel_.face(h).value] = is_near[dcel_.face(twin(h)).value] = true;
    }
    std::vector<Index> arcs;
    for (Index arc = 0; arc < dcel_.arcs.size(); ++arc) {
      if (is_near[dcel_.face(along(arc)).value] || is_near[dcel_.face(twin(along(arc))).value])
        arcs.push_back(arc);
    }
    return arcs;
  }

  [[nodiscard]] Owners shoot_ray(const SegmentIndex& index, Coord p) const {
    const auto hit = half_edge_to_left(index, p);
    Owners owners{hit ? dcel_.left(*hit) : UnitId::EXTERIOR};
    index.for_each_in({p, p}, [&](Segment s) {
      if (on_segment(p, index.from(s), index.to(s)))
        owners.on_border = std::min(owners.on_border, lowest_beside(s.line));
    });
    return owners;
  }

  const Dcel& dcel_;
  Rect bounds_;
  NestedGrid grid_;
  std::optional<SegmentIndex> crowded_;
};

}  // namespace geograph::detail
