// Segment intersection: finds where arcs meet other than end to end, which a planar map forbids.
//
// `SegmentIndex` gives the pairs of segments whose boxes meet, and four exact orientation tests
// classify each pair. Validation stops at the first contact, and the noder cuts at all of them.
//
//     ╲ ╱           │
//      ╳         ───●───       ──●═════●──
//     ╱ ╲
//   crossing    T-junction   collinear overlap
//
// Arcs must have no two equal points in a row.
#pragma once

#include <cstdint>
#include <optional>

#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/geometry/segment_index.hpp"

namespace geograph::detail {

/// How two segments meet, in a way that a planar map forbids.
struct Contact {
  /// They cross at a point that is an end of neither.
  bool crossing = false;
  /// They are the same segment.
  bool coincide = false;
  /// Bits 0 to 3: whether the first one's two ends, and the second one's, are points of contact.
  unsigned ends = 0;

  explicit operator bool() const { return crossing || coincide || ends != 0; }
};

inline bool is_arc_end(const Lines& arcs, Index arc, Index point) {
  return point == arcs.starts[arc] || point + 1 == arcs.starts[arc + 1];
}

/// For segments that have the point at `s_point` and `t_point` in common.
inline Contact contact_at_common_point(const Lines& arcs, Segment s, Index s_point, Segment t,
                                       Index t_point) {
  const Coord common = arcs.items[s_point];
  const Coord s_far = arcs.items[2 * s.point + 1 - s_point];
  const Coord t_far = arcs.items[2 * t.point + 1 - t_point];
  const unsigned s_near_bit = s_point == s.point ? 1 : 2;
  const unsigned t_near_bit = t_point == t.point ? 4 : 8;
  if (s_far == t_far) return {false, true, 15};
  if (lower(s_far, common) == lower(t_far, common) && orientation(common, s_far, t_far) == 0) {
    const bool s_shorter = contains(box_of(common, t_far), s_far);
    return {false, false, s_near_bit | t_near_bit | (s_shorter ? 3U : 12U)};
  }
  const bool allowed = s_point == t_point ||
                       (is_arc_end(arcs, s.line, s_point) && is_arc_end(arcs, t.line, t_point));
  return {false, false, allowed ? 0 : s_near_bit | t_near_bit};
}

inline Contact contact_between(const Lines& arcs, Segment s, Segment t) {
  for (const Index s_point : {s.point, s.point + 1}) {
    for (const Index t_point : {t.point, t.point + 1}) {
      if (arcs.items[s_point] == arcs.items[t_point])
        return contact_at_common_point(arcs, s, s_point, t, t_point);
    }
  }
  const Coord a = arcs.items[s.point];
  const Coord b = arcs.items[s.point + 1];
  const Coord c = arcs.items[t.point];
  const Coord d = arcs.items[t.point + 1];
  const int c_side = orientation(a, b, c);
  const int d_side = orientation(a, b, d);
  if (c_side * d_side > 0) return {};
  const int a_side = orientation(c, d, a);
  const int b_side = orientation(c, d, b);
  const auto bit = [](unsigned value, int side, Coord p, Coord from, Coord to) {
    return side == 0 && contains(box_of(from, to), p) ? value : 0;
  };
  return {a_side * b_side < 0 && c_side * d_side < 0, false,
          bit(1, a_side, a, c, d) | bit(2, b_side, b, c, d) | bit(4, c_side, c, a, b) |
              bit(8, d_side, d, a, b)};
}

using SegmentPair = std::pair<Segment, Segment>;

/// The pairs of indexed segments that meet where they should not: all of them, or at least
/// `enough`.
inline std::vector<SegmentPair> find_contacts(const Lines& arcs, const SegmentIndex& index,
                                              std::size_t enough, unsigned threads) {
  constexpr std::size_t block = 65536;
  std::vector<std::vector<SegmentPair>> found(count_blocks(index.num_shares(), block));
  for_blocks(index.num_shares(), block, threads, [&](Index first, Index last) {
    index.for_each_pair({0, 0}, first, last,
                        [&, &own = found[first / block]](Segment s, Segment t) {
                          if (contact_between(arcs, s, t)) own.emplace_back(s, t);
                          return own.size() < enough;
                        });
  });
  return collect<SegmentPair>(found | std::views::join);
}

/// One such pair.
inline std::optional<SegmentPair> find_contact(const Lines& arcs, const SegmentIndex& index,
                                               unsigned threads = 1) {
  const std::vector<SegmentPair> found = find_contacts(arcs, index, 1, threads);
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

}  // namespace geograph::detail
