// Applies the noder's cuts: splits arcs at given points, and merges the pieces that coincide.
//
// Each piece carries the rings that run along it, with a signed count for each. The counts of
// merged pieces add up, so a ring that retraces itself cancels, and its spike is dropped. The
// winding numbers of face_labels.hpp come from these counts.
//
// A cut need not lie exactly on its segment, which is then bent to pass through it.
#pragma once

#include <tuple>
#include <vector>

#include "geograph/detail/base/hash.hpp"
#include "geograph/detail/pipeline/linework.hpp"

namespace geograph::detail {

/// A ring runs along an arc this many times more forward than backward. A cut that is no
/// ring's has the ring `none`, and stays whatever its count.
struct Claim {
  Index ring;
  int times;
};

/// Arcs that any number of rings may run along.
struct ClaimedArcs {
  Lines arcs;
  Jagged<Claim> claims;
};

inline ClaimedArcs to_claimed(Linework&& linework) {
  ClaimedArcs out{std::move(linework.arcs), {}};
  for (Index h = 0; h < linework.sides.size(); ++h) {
    const bool forward = is_forward(HalfEdgeId{h});
    if (linework.sides[h] != none)
      out.claims.items.push_back({linework.sides[h], forward ? 1 : -1});
    if (!forward) out.claims.close_row();
  }
  return out;
}

/// The arc is to pass through `at`, and end there, on its way from the point at position `point`.
struct Cut {
  Index point;
  Coord at;
};

/// By position, then along the segment: first in its longer direction, then in the other.
inline void sort_cuts(const Lines& arcs, std::vector<Cut>& cuts) {
  std::ranges::sort(cuts, [&](const Cut& a, const Cut& b) {
    if (a.point != b.point) return a.point < b.point;
    const Coord step = arcs.items[a.point + 1] - arcs.items[a.point];
    const auto progress = [&](Coord p) {
      const Coord ahead = scaled(p, {std::copysign(1.0, step.x), std::copysign(1.0, step.y)});
      const bool is_start = p == arcs.items[a.point];
      return std::abs(step.x) >= std::abs(step.y) ? std::tuple(!is_start, ahead.x, ahead.y)
                                                  : std::tuple(!is_start, ahead.y, ahead.x);
    };
    return progress(a.at) < progress(b.at);
  });
}

/// Collects the pieces of cut arcs. Pieces of one segment are merged with their equals; longer
/// ones cannot coincide, as every common point is a cut.
class PieceCollector {
 public:
  void add_point(Coord p) {
    if (arcs_.open_row().empty() || arcs_.items.back() != p) arcs_.items.push_back(p);
  }

  /// Ends a piece at the last point; the next starts there if `more`.
  void end_piece(std::span<const Claim> claims, bool more) {
    const Coord last = arcs_.items.back();
    if (arcs_.open_row().size() >= 2) keep_piece(claims);
    arcs_.drop_open_row();
    if (more) add_point(last);
  }

  /// Sums each ring's claims on a piece. `cancelled(ring, place)` hears of a ring that retraced
  /// itself; a piece that no ring is left on is dropped.
  template <class Cancelled>
  ClaimedArcs finish(Cancelled cancelled) {
    ClaimedArcs out;
    out.arcs.items.reserve(arcs_.items.size());
    auto by_piece =
        group_by(arcs_.size(), to_index(claims_.size()), [&](Index i) { return claims_[i].first; });
    const auto ring_of = [&](Index i) { return claims_[i].second.ring; };
    for (Index piece = 0; piece < arcs_.size(); ++piece) {
      std::span<Index> row = by_piece[piece];
      std::ranges::sort(row, {}, ring_of);
      for_each_run(row, ring_of, [&](std::span<const Index> run) {
        int times = 0;
        for (const Index i : run) times += claims_[i].second.times;
        if (times != 0 || ring_of(run[0]) == none)
          out.claims.items.push_back({ring_of(run[0]), times});
        if (run.size() > 1) cancelled(ring_of(run[0]), arcs_[piece][0]);
      });
      if (out.claims.open_row().empty()) continue;
      out.claims.close_row();
      out.arcs.add_row(arcs_[piece]);
    }
    return out;
  }

 private:
  void keep_piece(std::span<const Claim> claims) {
    const std::span<Coord> points = arcs_.open_row();
    const int direction = make_canonical(points, true) ? -1 : 1;
    Index piece = arcs_.size();
    if (points.size() == 2)
      piece = segments_.try_emplace({points[0], points[1]}, piece).first->second;
    if (piece == arcs_.size()) arcs_.close_row();
    for (const Claim claim : claims)
      claims_.emplace_back(piece, Claim{claim.ring, claim.times * direction});
  }

  Lines arcs_;
  HashMap<std::pair<Coord, Coord>, Index> segments_;
  std::vector<std::pair<Index, Claim>> claims_;
};

template <class Cancelled>
ClaimedArcs apply_cuts(const ClaimedArcs& given, std::vector<Cut> cuts, Cancelled cancelled) {
  sort_cuts(given.arcs, cuts);
  PieceCollector pieces;
  auto cut = cuts.begin();
  for (Index arc = 0; arc < given.arcs.size(); ++arc) {
    for (Index point = given.arcs.starts[arc]; point < given.arcs.starts[arc + 1]; ++point) {
      pieces.add_point(given.arcs.items[point]);
      for (; cut != cuts.end() && cut->point == point; ++cut) {
        pieces.add_point(cut->at);
        pieces.end_piece(given.claims[arc], true);
      }
    }
    pieces.end_piece(given.claims[arc], false);
  }
  return pieces.finish(cancelled);
}

}  // namespace geograph::detail
