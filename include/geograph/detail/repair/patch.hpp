// A patch is some of a map's units, as a small map that can be repaired alone and then stitched
// back.
//
// All the other units are dissolved into one, the rest, which keeps their unshared borders. So the
// patch has the same gaps and the same outside as the whole, and repair sees what it would there.
//
//   ┌───┬───┬───┬───┐        ┌───────────────┐
//   ├───┼───┼───┼───┤        │   ┌───┬───┐   │
//   │   │ A ╳ B │   │   ->   │   │ A ╳ B │   │
//   ├───┼───┼───┼───┤        │   └───┴───┘   │
//   └───┴───┴───┴───┘        └──── rest ─────┘
//
// A repair that changes the border of the rest has spilled out of the patch, and cannot be used.
#pragma once

#include <vector>

#include "geograph/detail/base/hash.hpp"
#include "geograph/detail/pipeline/contacts.hpp"
#include "geograph/detail/pipeline/linework.hpp"
#include "geograph/detail/pipeline/rings.hpp"

namespace geograph::detail {

/// Its units, rings and arcs keep their order, so ties are broken as in the whole map.
class Patch {
 public:
  /// The whole map must outlive the patch.
  Patch(const Linework& whole, const Sources& sources, const std::vector<bool>& is_member)
      : whole_(whole), whole_sources_(sources), is_member_(is_member) {
    const std::vector<Index> rings = number_rings();
    const Index rest_ring = sources_.num_rings() - 1;
    for (Index arc = 0; arc < whole.arcs.size(); ++arc) {
      const auto ring_on = [&](HalfEdgeId h) {
        return whole.sides[h.value] == none ? none : rings[whole.sides[h.value]];
      };
      const std::array sides{ring_on(along(arc)), ring_on(twin(along(arc)))};
      if (sides[0] == rest_ring && sides[1] == rest_ring) continue;
      linework_.arcs.add_row(whole.arcs[arc]);
      linework_.sides.insert(linework_.sides.end(), sides.begin(), sides.end());
    }
  }

  [[nodiscard]] const Linework& linework() const { return linework_; }
  [[nodiscard]] const Sources& sources() const { return sources_; }

  /// Boxes around the arcs that cross or touch the border of the rest. They may reach borders that
  /// the patch has left out.
  [[nodiscard]] std::vector<Rect> find_contacts_with_rest() const {
    const auto borders_rest = [&](Index arc) {
      return sources_.unit(linework_.sides[along(arc).value]) == rest() ||
             sources_.unit(linework_.sides[twin(along(arc)).value]) == rest();
    };
    std::vector<Index> arcs;
    const Lines& lines = linework_.arcs;
    for (const auto& [s, t] : find_contacts(lines, SegmentIndex(lines), limits::crossings, 1)) {
      if (borders_rest(s.line) || borders_rest(t.line)) arcs.insert(arcs.end(), {s.line, t.line});
    }
    sort_unique(arcs);
    return collect<Rect>(arcs |
                         std::views::transform([&](Index arc) { return box_of(lines[arc]); }));
  }

  /// Boxes around the places where a repair has changed the border of the rest, or has made a
  /// junction on it.
  [[nodiscard]] std::vector<Rect> find_spills(const Dcel& repaired) const {
    std::vector<Rect> spills;
    // Each segment with the rest on its left, and the unit on its right.
    HashMap<std::pair<Coord, Coord>, UnitId> given;
    HashMap<Coord, bool> junctions;
    for (HalfEdgeId h{0}; h.value < linework_.sides.size(); ++h.value) {
      if (sources_.unit(linework_.sides[h.value]) != rest()) continue;
      junctions.try_emplace(point_on(linework_.arcs, h));
      for_each_segment(linework_.arcs, h, [&](Coord from, Coord to) {
        if (!given.try_emplace({from, to}, sources_.unit(linework_.sides[twin(h).value])).second)
          spills.push_back(box_of(from, to));
      });
    }
    repaired.for_each_edge(rest(), [&](HalfEdgeId h) {
      const Coord start = repaired.origin(h);
      if (repaired.next(h) != h || repaired.next(twin(h)) != twin(h)) {
        if (junctions.count(start) == 0) spills.push_back({start, start});
      }
      for_each_segment(repaired.arcs, h, [&](Coord from, Coord to) {
        const auto found = given.find({from, to});
        if (found == given.end() || found->second != repaired.right(h)) {
          spills.push_back(box_of(from, to));
        } else {
          given.erase(found);
        }
      });
    });
    for (const auto& [lost, unit] : given) spills.push_back(box_of(lost.first, lost.second));
    return spills;
  }

  /// The whole map's borders, with the patch as it was repaired without a spill. Their sides are
  /// units.
  [[nodiscard]] Linework stitch(const Dcel& repaired) const {
    Linework out;
    out.arcs.items.reserve(whole_.arcs.items.size() + repaired.arcs.items.size());
    out.arcs.starts.reserve(whole_.arcs.starts.size() + repaired.arcs.size());
    out.sides.reserve(whole_.sides.size() + repaired.half_edges.size());
    const auto add = [&](std::span<const Coord> arc, UnitId left, UnitId right) {
      out.arcs.add_row(arc);
      out.sides.insert(out.sides.end(), {left.value, right.value});
    };
    for (Index arc = 0; arc < whole_.arcs.size(); ++arc) {
      const UnitId left = whole_sources_.unit(whole_.sides[along(arc).value]);
      const UnitId right = whole_sources_.unit(whole_.sides[twin(along(arc)).value]);
      if (is_in_rest(left) || is_in_rest(right)) add(whole_.arcs[arc], left, right);
    }
    for (Index arc = 0; arc < repaired.arcs.size(); ++arc) {
      const UnitId left = repaired.left(along(arc));
      const UnitId right = repaired.right(along(arc));
      if (left != rest() && right != rest())
        add(repaired.arcs[arc], in_whole(left), in_whole(right));
    }
    return out;
  }

  /// Gives the findings of a repair the whole map's unit ids. Returns false if one names the rest,
  /// or if the patch's points were rounded.
  bool renumber(Findings& findings) const {
    for (Finding& finding : findings) {
      if (finding.kind == FindingKind::rounded || std::ranges::count(finding.units, rest()) > 0)
        return false;
      for (UnitId& unit : finding.units) unit = in_whole(unit);
    }
    return true;
  }

 private:
  [[nodiscard]] UnitId rest() const { return sources_.rest; }
  [[nodiscard]] bool is_in_rest(UnitId unit) const {
    return unit != UnitId::EXTERIOR && !is_member_[unit.value];
  }
  [[nodiscard]] UnitId in_whole(UnitId unit) const {
    return unit == UnitId::EXTERIOR ? unit : members_[unit.value];
  }

  template <class Visit>
  static void for_each_segment(const Lines& arcs, HalfEdgeId h, Visit visit) {
    for (Index i = 1; i < arcs[arc_of(h)].size(); ++i)
      visit(point_on(arcs, h, i - 1), point_on(arcs, h, i));
  }

  /// Makes the patch's sources, in which the rest is one last ring. Returns the ring that stands
  /// for each of the whole map's.
  std::vector<Index> number_rings() {
    const auto add_polygon = [&](Index rings, UnitId unit, std::uint8_t is_simple) {
      sources_.polygon_starts.push_back(sources_.num_rings());
      sources_.ring_polygons.resize(sources_.num_rings() + rings,
                                    to_index(sources_.polygon_units.size()));
      sources_.polygon_units.push_back(unit);
      sources_.is_simple.push_back(is_simple);
    };
    std::vector<Index> rings(whole_sources_.num_rings(), none);
    for (Index polygon = 0; polygon < whole_sources_.polygon_units.size(); ++polygon) {
      const UnitId unit = whole_sources_.polygon_units[polygon];
      if (!is_member_[unit.value]) continue;
      if (members_.empty() || members_.back() != unit) members_.push_back(unit);
      const Index first = whole_sources_.polygon_starts[polygon];
      const Index count = whole_sources_.polygon_starts[polygon + 1] - first;
      std::iota(&rings[first], &rings[first] + count, sources_.num_rings());
      add_polygon(count, UnitId{members_.size() - 1}, whole_sources_.is_simple[polygon]);
    }
    std::ranges::replace(rings, none, sources_.num_rings());
    sources_.rest = UnitId{members_.size()};
    add_polygon(1, rest(), 0);
    sources_.polygon_starts.push_back(sources_.num_rings());
    sources_.num_units = rest().value + 1;
    return rings;
  }

  const Linework& whole_;
  const Sources& whole_sources_;
  const std::vector<bool>& is_member_;
  /// The whole map's id of each unit but the rest.
  std::vector<UnitId> members_;
  Linework linework_;
  Sources sources_;
};

}  // namespace geograph::detail
