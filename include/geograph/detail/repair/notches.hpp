// Cuts the notches off the shores of a map that was simplified unit by unit.
//
// Where a border meets a shore, the two units may each lose their corner, and a sliver may open
// into the water. Such a notch adds much to the outline and little to the water's area.
//
//      A   ╱╲   B                A   ╱╲   B
//   ──────╱  ╲──────    ->    ──────╱──╲──────
//         lake                      lake
//
// A notch is the part of a gap behind a chord between two of its vertices. It is cut off if its
// area is less than a given depth times the length of shore that the chord saves. The chords are
// taken greedily, by how much less. Both parts are then searched again, as a notch may itself be a
// lake with notches. This approximates the region of least perimeter plus area lost, and keeps its
// corners, which a morphological opening would round.
//
// Needs a valid map. The cuts only divide gaps: lakes.hpp decides which parts are filled.
#pragma once

#include <limits>
#include <ranges>
#include <tuple>
#include <vector>

#include "geograph/detail/geometry/segment_index.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/width.hpp"

namespace geograph::detail {

class NotchCutter {
 public:
  /// `simplification` is the tolerance at which the map was simplified.
  NotchCutter(const Dcel& dcel, const Tolerance& simplification)
      : dcel_(dcel),
        index_(dcel.arcs),
        ruler_(simplification.ruler),
        max_depth_(thresholds::max_notch_depth * simplification.length) {}

  /// The chords across the notches of all the gaps, and of the outside.
  Lines find_cuts() && {
    for (Index face = 0; face <= dcel_.num_gaps(); ++face) {
      for (const HalfEdgeId start : dcel_.faces[face])
        cut_notches(shore_from(start), thresholds::max_notch_rounds);
    }
    return std::move(cuts_);
  }

 private:
  /// A ring with the water on its left. Positions may count on past its end.
  struct Shore {
    std::vector<Coord> points;
    /// The unit along the edge from each point, or EXTERIOR along a chord.
    std::vector<UnitId> units;

    [[nodiscard]] std::size_t size() const { return points.size(); }
    [[nodiscard]] Coord point(std::size_t i) const { return points[i % size()]; }
    [[nodiscard]] UnitId unit(std::size_t i) const { return units[i % size()]; }
    void add(Coord point, UnitId unit) {
      points.push_back(point);
      units.push_back(unit);
    }
  };

  /// Its notch has the edges from position `first` up to `last`.
  struct Chord {
    std::size_t first;
    std::size_t last;
    double gain;

    [[nodiscard]] auto edges() const { return std::views::iota(first, last); }
  };

  [[nodiscard]] Shore shore_from(HalfEdgeId start) const {
    Shore shore;
    for (const HalfEdgeId h : dcel_.cycle(start)) {
      append_points(shore.points, dcel_.arcs, h);
      shore.units.resize(shore.size(), dcel_.right(h));
    }
    return shore;
  }

  void cut_notches(const Shore& shore, int rounds) {
    const std::vector<Chord> chords = rounds > 0 ? choose_chords(shore) : std::vector<Chord>{};
    if (chords.empty()) return;
    Shore rest;
    std::size_t position = chords.back().last;
    for (const Chord& chord : chords) {
      cuts_.add_row(std::array{shore.point(chord.first), shore.point(chord.last)});
      for (; position < chord.first + shore.size(); ++position)
        rest.add(shore.point(position), shore.unit(position));
      rest.add(shore.point(chord.first), UnitId::EXTERIOR);
      position = chord.last + shore.size();
      Shore notch;
      for (const std::size_t i : chord.edges()) notch.add(shore.point(i), shore.unit(i));
      notch.add(shore.point(chord.last), UnitId::EXTERIOR);
      cut_notches(notch, rounds - 1);
    }
    cut_notches(rest, rounds - 1);
  }

  /// Chords whose notches have no edge in common, in the order of the ring.
  [[nodiscard]] std::vector<Chord> choose_chords(const Shore& shore) const {
    std::vector<Chord> candidates = list_chords(shore);
    std::ranges::sort(candidates, {},
                      [](const Chord& c) { return std::tuple(-c.gain, c.first, c.last); });
    std::vector<bool> in_notch(shore.size());
    const auto is_taken = [&](std::size_t i) -> bool { return in_notch[i % shore.size()]; };
    std::vector<Chord> chosen;
    for (const Chord& chord : candidates) {
      if (std::ranges::any_of(chord.edges(), is_taken) || !is_in_water(shore, chord)) continue;
      for (const std::size_t i : chord.edges()) in_notch[i % shore.size()] = true;
      chosen.push_back(chord);
    }
    std::ranges::sort(chosen, {}, &Chord::first);
    return chosen;
  }

  /// Those that gain anything. A notch with one unit on both sides is that unit's own inlet, which
  /// no chord may span. So the ring is searched backwards, starting beyond its end.
  [[nodiscard]] std::vector<Chord> list_chords(const Shore& shore) const {
    std::vector<Chord> chords;
    const double depth = depth_for(shore);
    const std::size_t most_edges = std::min(thresholds::max_notch_edges, shore.size() - 2);
    std::size_t inlet_end = std::numeric_limits<std::size_t>::max();
    for (std::size_t first = shore.size() + most_edges; first-- > 0;) {
      const Coord scale = ruler_.scale_at(shore.point(first).y);
      const UnitId unit = shore.unit(first);
      Coord previous{};
      double area = 0;
      double length = 0;
      for (std::size_t last = first + 1; last <= first + most_edges && last < inlet_end; ++last) {
        const Coord end = scaled(shore.point(last) - shore.point(first), scale);
        area += cross(previous, end) / 2;
        length += norm(end - previous);
        previous = end;
        const double gain = depth * (length - norm(end)) - area;
        if (!(area > 0 && gain > 0)) continue;
        if (unit != UnitId::EXTERIOR && unit == shore.unit(last - 1)) {
          inlet_end = last;
        } else if (first < shore.size()) {
          chords.push_back({first, last, gain});
        }
      }
    }
    return chords;
  }

  /// A narrow gap gets a smaller depth, so that it loses only what is thinner than its body. The
  /// shore of an island has a negative area.
  [[nodiscard]] double depth_for(const Shore& shore) const {
    const double y = shore.points[0].y;
    const double area = ruler_.area(signed_area(shore.points), y);
    if (area <= 0) return max_depth_;
    const double perimeter = arc_length(shore.points, ruler_.scale_at(y)) +
                             ruler_.distance(shore.points[0], shore.points.back());
    return std::min(max_depth_, thresholds::notch_share_of_gap * area / perimeter);
  }

  /// Whether a chord sets off into the water, and crosses no border.
  [[nodiscard]] bool is_in_water(const Shore& shore, const Chord& chord) const {
    const Coord from = shore.point(chord.first);
    const Coord to = shore.point(chord.last);
    const Coord before = shore.point(chord.first + shore.size() - 1);
    const Coord after = shore.point(chord.first + 1);
    const bool left_of_before = orientation(before, from, to) > 0;
    const bool left_of_after = orientation(from, after, to) > 0;
    const bool is_convex = orientation(before, from, after) > 0;
    if (is_convex ? !(left_of_before && left_of_after) : !(left_of_before || left_of_after))
      return false;
    bool crosses = false;
    index_.for_each_in(box_of(from, to), [&](Segment s) {
      crosses = crosses || segments_cross(from, to, index_.from(s), index_.to(s));
    });
    return !crosses;
  }

  const Dcel& dcel_;
  SegmentIndex index_;
  Ruler ruler_;
  double max_depth_;
  Lines cuts_;
};

}  // namespace geograph::detail
