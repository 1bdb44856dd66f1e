// Links arcs into cycles, which gives each half-edge its `next`.
//
// The half-edges that leave a vertex are gathered by hashing, and sorted counter-clockwise with an
// exact predicate. A half-edge that arrives goes on by the first one clockwise from its twin, which
// is the sharpest left turn.
//
// Arcs must have no two equal points in a row. The cycles bound faces only if no arcs cross.
#pragma once

#include <atomic>
#include <vector>

#include "geograph/detail/base/hash.hpp"
#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/pipeline/linework.hpp"
#include "geograph/error.hpp"
#include "geograph/limits.hpp"

namespace geograph::detail {

/// For each vertex, the half-edges that leave it.
using Stars = Jagged<HalfEdgeId>;

/// Vertices are numbered by their first half-edge. Arcs come in spatial order, so most repeats
/// fall within a block, whose table stays in the cache; a table of the whole map would not.
inline Stars gather_stars(const Lines& arcs, unsigned threads) {
  const Index count = 2 * arcs.size();
  Buffer<Index> vertex(count);
  constexpr std::size_t block = 16384;
  struct Seen {
    Coord place;
    Index half_edge;
  };
  // The blocks' vertices are then merged in shards, by their hash, for the same reason.
  const std::size_t num_shards = std::bit_ceil(count_blocks(count, block) / 2 + 1);
  std::vector<std::vector<Seen>> shards(num_shards);
  for (auto& shard : shards) shard.reserve(count / 2 / num_shards);
  const auto number_block = [&](Index first, Index last, std::vector<Seen>& firsts) {
    HashMap<Coord, Index> seen((last - first) / 2);
    for (Index h = first; h < last; ++h) {
      preload_origin(arcs, HalfEdgeId{std::min(h + 32, last - 1)});
      const auto [entry, inserted] = seen.try_emplace(point_on(arcs, HalfEdgeId{h}), h);
      vertex[h] = entry->second;
      if (inserted) firsts.push_back({entry->first, h});
    }
  };
  gather_blocks<std::vector<Seen>>(count, block, threads, number_block, [&](auto& firsts) {
    for (const Seen& s : firsts)
      shards[(mix(Hash{}(s.place)) >> 16) & (num_shards - 1)].push_back(s);
    firsts.clear();
  });
  run_tasks(num_shards, threads, [&](std::size_t shard) {
    HashMap<Coord, Index> seen(shards[shard].size());
    for (const Seen& s : shards[shard])
      vertex[s.half_edge] = seen.try_emplace(s.place, s.half_edge).first->second;
  });
  Index num_vertices = 0;
  for (Index h = 0; h < count; ++h) vertex[h] = vertex[h] == h ? num_vertices++ : vertex[vertex[h]];
  return group_by<HalfEdgeId>(num_vertices, count, [&](Index h) { return vertex[h]; });
}

/// Every two units at a vertex are a Queen pair, so the work there is quadratic by definition.
inline void refuse_crowded_vertices(const Lines& arcs, const Stars& stars) {
  std::size_t pairs = 0;
  for (Index v = 0; v < stars.size(); ++v) {
    const std::size_t degree = stars[v].size();
    if (degree > 16) pairs += degree * (degree - 1) / 2;
    if (pairs <= limits::crowded_pairs) continue;
    const Coord place = point_on(arcs, stars[v][0]);
    throw RegionError(
        ErrorCode::limit_exceeded,
        fmt::format("{} borders meet at ({}, {}), which passes the limit of {} pairs "
                    "at crowded vertices. Look there for repeated or collapsed shapes",
                    degree, place.x, place.y, limits::crowded_pairs),
        {}, place);
  }
}

struct Links {
  Stars stars;
  /// The faces are not set yet.
  Buffer<HalfEdge> half_edges;

  [[nodiscard]] Orbit<false> cycle(HalfEdgeId h) const { return {half_edges.data(), h}; }
};

inline Links link_arcs(const Lines& arcs, unsigned threads) {
  Links links{gather_stars(arcs, threads), Buffer<HalfEdge>(2 * std::size_t{arcs.size()})};
  refuse_crowded_vertices(arcs, links.stars);
  for_blocks(links.stars.size(), 8192, threads, [&](Index first, Index last) {
    std::vector<std::pair<Coord, HalfEdgeId>> spokes;
    for (Index vertex = first; vertex < last; ++vertex) {
      for (const HalfEdgeId h : links.stars[std::min(vertex + 8, last - 1)])
        preload(&arcs.items[position_on(arcs, h, 1)]);
      const std::span<const HalfEdgeId> star = links.stars[vertex];
      const Coord origin = point_on(arcs, star[0]);
      spokes.clear();
      for (const HalfEdgeId h : star) spokes.emplace_back(point_on(arcs, h, 1), h);
      std::sort(spokes.begin(), spokes.end(), [&](const auto& a, const auto& b) {
        return turns_before(origin, a.first, b.first);
      });
      // With its face on the left, a half-edge goes on by the next one clockwise from its twin.
      HalfEdgeId previous = spokes.back().second;
      for (const auto& [toward, h] : spokes)
        links.half_edges[twin(h).value] = {std::exchange(previous, h), outside};
    }
  });
  return links;
}

}  // namespace geograph::detail
