// Keeps corners as corners. Where four units meet, repair can leave a tiny border between two that
// only touched, which would make them Rook neighbours. This contracts such an edge to a point.
//
//     A │ B              A │ B
//   ────┴┬────   ->    ────┼────
//      C │ D             C │ D
//
// A small disc is drawn around the border, and every border that enters it is led straight to its
// centre. That changes nothing outside the disc, and makes no new Rook pair unless two borders
// enter it at one rounded point. The unit between them is then a hairline, and a wider disc is
// tried.
//
// Needs a valid map, and the pairs that had a border in the input. The result must be assembled
// again.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "geograph/detail/pipeline/regroup.hpp"
#include "geograph/detail/repair/alongside.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/width.hpp"

namespace geograph::detail {

/// The pairs that share some border exactly, in no order and with repeats.
inline std::vector<UnitPair> pairs_with_a_border(const Linework& linework, const Sources& sources) {
  std::vector<UnitPair> pairs;
  const auto left = [&](HalfEdgeId h) { return sources.unit(linework.sides[h.value]); };
  for (Index arc = 0; arc < linework.arcs.size(); ++arc) {
    if (linework.is_shared(arc))
      pairs.emplace_back(std::minmax(left(along(arc)), left(twin(along(arc)))));
  }
  const auto& at = linework.arcs.items;
  for_each_loose_pair(linework.arcs, left, Tolerance{}, [&](LooseEdge e, LooseEdge f) {
    const auto [a, b] = std::minmax(at[e.from], at[e.to], lower);
    const auto [c, d] = std::minmax(at[f.from], at[f.to], lower);
    if (lower(c, b) && lower(a, d) && lower(at[e.from], at[e.to]) != lower(at[f.from], at[f.to]) &&
        orientation(a, b, c) == 0 && orientation(a, b, d) == 0)
      pairs.emplace_back(std::minmax(e.unit, f.unit));
    return true;
  });
  return pairs;
}

/// The radius of each disc that has been contracted, by its centre.
using Contractions = HashMap<Coord, double>;

/// One pass over the false borders of a map.
class CornerKeeper {
 public:
  /// `given` are the pairs that keep their borders, however short.
  CornerKeeper(const Dcel& dcel, std::span<const UnitPair> given, const Tolerance& sliver_threshold)
      : dcel_(dcel), sliver_threshold_(sliver_threshold) {
    measure_short_borders();
    for (const UnitPair& pair : given) {
      if (const auto found = borders_.find(pair); found != borders_.end())
        found->second.given = true;
    }
  }

  /// Nothing if there is no such border. Where discs would meet, the later one waits for another
  /// call.
  std::optional<Linework> contract(Contractions& earlier, Findings& findings) {
    std::optional<SegmentIndex> index;
    for (const auto& [units, border] : borders_) {
      if (!is_false(units, border)) continue;
      if (!index) index.emplace(dcel_.arcs);
      for (const Index arc : border.arcs) {
        const Disc disc = disc_around(dcel_.arcs[arc]);
        if (add_disc(widened(disc, dcel_.arcs[arc], earlier), *index) || add_disc(disc, *index))
          findings.push_back(
              {FindingKind::kept_corner, {units.first, units.second}, disc.centre, length_of(arc)});
      }
    }
    if (discs_.empty()) return std::nullopt;
    for (const Disc& disc : discs_) earlier[disc.centre] = disc.radius;
    Linework out;
    for (Index arc = 0; arc < dcel_.arcs.size(); ++arc) reroute(arc, out);
    return out;
  }

  /// Reports each false border, for when no more of them will be contracted.
  void report_left(Findings& findings) {
    for (const auto& [units, border] : borders_) {
      if (is_false(units, border))
        findings.push_back(
            {FindingKind::unfinished, {units.first, units.second}, dcel_.arcs[border.arcs[0]][0]});
    }
  }

 private:
  struct Border {
    double length = 0;
    std::vector<Index> arcs;
    bool given = false;
  };
  struct Disc {
    Coord centre;
    Coord scale;
    double radius;

    [[nodiscard]] Coord local(Coord p) const { return scaled(p - centre, scale); }
    [[nodiscard]] bool contains(Coord p) const { return norm(local(p)) < radius; }
  };
  /// A segment is in a disc between these shares of its length.
  struct Passage {
    double enters;
    double leaves;
    Index disc;
    friend auto operator<=>(const Passage&, const Passage&) = default;
  };

  [[nodiscard]] UnitPair units_of(Index arc) const {
    return std::minmax(dcel_.left(along(arc)), dcel_.right(along(arc)));
  }
  [[nodiscard]] double length_of(Index arc) const {
    return arc_length(dcel_.arcs[arc], sliver_threshold_.ruler.scale_at(dcel_.arcs[arc][0].y));
  }

  void measure_short_borders() {
    const Coord reach =
        sliver_threshold_.margin(box_of(dcel_.arcs.items)) * thresholds::short_arc_slivers;
    std::vector<bool> involved(dcel_.num_units());
    for (Index arc = 0; arc < dcel_.arcs.size(); ++arc) {
      const UnitPair units = units_of(arc);
      if (units.second == UnitId::EXTERIOR ||
          !is_within(dcel_.arcs[arc].back() - dcel_.arcs[arc][0], reach))
        continue;
      borders_[units];
      involved[units.first.value] = true;
    }
    for (Index arc = 0; arc < dcel_.arcs.size(); ++arc) {
      const auto found =
          involved[units_of(arc).first.value] ? borders_.find(units_of(arc)) : borders_.end();
      if (found == borders_.end()) continue;
      found->second.length += length_of(arc);
      found->second.arcs.push_back(arc);
    }
  }

  double perimeter_of(UnitId unit) {
    const auto [entry, is_new] =
        perimeters_.try_emplace(unit, unit == UnitId::EXTERIOR ? infinity : 0);
    if (is_new && unit != UnitId::EXTERIOR)
      dcel_.for_each_edge(unit,
                          [&, &sum = entry->second](HalfEdgeId h) { sum += length_of(arc_of(h)); });
    return entry->second;
  }
  double least_perimeter(UnitPair units) {
    return std::min(perimeter_of(units.first), perimeter_of(units.second));
  }

  bool is_false(UnitPair units, const Border& border) {
    return !border.given && border.length < sliver_threshold_.length &&
           thresholds::perimeter_per_false_border * border.length < least_perimeter(units);
  }

  [[nodiscard]] Disc disc_around(std::span<const Coord> arc) const {
    const Rect box = box_of(arc);
    Disc disc{center(box), sliver_threshold_.ruler.scale_at(box.min.y), 0};
    for (const Coord p : arc)
      disc.radius = std::max(disc.radius, thresholds::corner_disc_margin * norm(disc.local(p)));
    disc.radius = std::max(disc.radius, magnitude(box) * std::max(disc.scale.x, disc.scale.y) *
                                            thresholds::min_corner_disc);
    return disc;
  }

  /// An arc that ends at the centre of an earlier disc is one that the disc was too small for.
  [[nodiscard]] Disc widened(Disc disc, std::span<const Coord> arc,
                             const Contractions& earlier) const {
    for (const Coord end : {arc.front(), arc.back()}) {
      if (const auto found = earlier.find(end); found != earlier.end())
        disc.radius = std::max(disc.radius, std::min(thresholds::corner_disc_growth * found->second,
                                                     sliver_threshold_.length / 2));
    }
    return disc;
  }

  /// Whether the disc would take a true border, or much of a unit.
  bool swallows(const Disc& disc, Index arc) {
    if (!std::ranges::all_of(dcel_.arcs[arc], [&](Coord p) { return disc.contains(p); }))
      return false;
    const auto border = borders_.find(units_of(arc));
    const bool is_short_true_border =
        border != borders_.end() && border->second.given &&
        border->second.length < thresholds::min_true_border_radii * disc.radius;
    return is_short_true_border ||
           least_perimeter(units_of(arc)) < thresholds::min_perimeter_radii * disc.radius;
  }

  static std::optional<Passage> passage(const Disc& disc, Coord from, Coord to, Index number) {
    const Coord start = disc.local(from);
    const Coord step = scaled(to - from, disc.scale);
    const double length = norm(step);
    const double off = cross(start, step) / length;
    if (!(std::abs(off) < disc.radius)) return std::nullopt;
    const double middle = -dot(start, step) / length / length;
    const double half = std::sqrt((disc.radius - off) * (disc.radius + off)) / length;
    const Passage found{disc.contains(from) ? 0 : std::max(middle - half, 0.0),
                        disc.contains(to) ? 1 : std::min(middle + half, 1.0), number};
    return found.enters < found.leaves || disc.contains(from) || disc.contains(to)
               ? std::optional(found)
               : std::nullopt;
  }

  bool add_disc(const Disc& disc, const SegmentIndex& index) {
    std::vector<std::pair<Index, Passage>> found;
    bool fits = true;
    const Coord reach = Coord{1 / disc.scale.x, 1 / disc.scale.y} * disc.radius;
    index.for_each_in(padded({disc.centre, disc.centre}, reach), [&](Segment s) {
      const auto through = passage(disc, index.from(s), index.to(s), to_index(discs_.size()));
      if (!through) return;
      found.emplace_back(s.point, *through);
      fits = fits && !swallows(disc, s.line);
      for (const Passage& other : passages_[s.point])
        fits = fits && norm(disc.local(discs_[other.disc].centre)) >
                           disc.radius + discs_[other.disc].radius;
    });
    if (!fits) return false;
    discs_.push_back(disc);
    for (const auto& [point, through] : found) {
      std::vector<Passage>& all = passages_[point];
      all.insert(std::ranges::upper_bound(all, through), through);
    }
    return true;
  }

  void reroute(Index arc, Linework& out) const {
    const auto add = [&](Coord p) {
      if (out.arcs.open_row().empty() || out.arcs.items.back() != p) out.arcs.items.push_back(p);
    };
    const auto close = [&] {
      if (out.arcs.open_row().size() < 2) {
        out.arcs.drop_open_row();
        return;
      }
      out.arcs.close_row();
      out.sides.insert(out.sides.end(),
                       {dcel_.left(along(arc)).value, dcel_.right(along(arc)).value});
    };
    auto next = passages_.lower_bound(dcel_.arcs.starts[arc]);
    for (Index point = dcel_.arcs.starts[arc]; point + 1 < dcel_.arcs.starts[arc + 1]; ++point) {
      const Coord from = dcel_.arcs.items[point];
      const Coord to = dcel_.arcs.items[point + 1];
      const auto all = next != passages_.end() && next->first == point ? std::span(next++->second)
                                                                       : std::span<const Passage>();
      if (all.empty() || !discs_[all.front().disc].contains(from)) add(from);
      for (const auto& [enters, leaves, number] : all) {
        const Disc& disc = discs_[number];
        if (!disc.contains(from)) add(between(from, to, enters));
        add(disc.centre);
        close();
        add(disc.centre);
        if (!disc.contains(to)) add(leaves < 1 ? between(from, to, leaves) : to);
      }
      if (all.empty() || !discs_[all.back().disc].contains(to)) add(to);
    }
    close();
  }

  const Dcel& dcel_;
  Tolerance sliver_threshold_;
  /// Of the pairs that have a short arc.
  std::map<UnitPair, Border> borders_;
  std::map<UnitId, double> perimeters_;
  std::vector<Disc> discs_;
  /// By the position of the segment, in order along it.
  std::map<Index, std::vector<Passage>> passages_;
};

}  // namespace geograph::detail
