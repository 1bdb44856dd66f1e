// The adjacencies that a user has added or removed.
//
// The map never changes. The edits are sorted lists of pairs, which are merged with the rows of its
// matrices to give new ones, in one pass.
#pragma once

#include <algorithm>
#include <array>
#include <iterator>
#include <vector>

#include "geograph/detail/dcel/region_data.hpp"

namespace geograph::detail {

/// Checked, with the lower id first, sorted, and without repeats or self-pairs.
inline std::vector<UnitPair> tidy_pairs(std::vector<UnitPair> pairs, Index num_units) {
  for (auto& [a, b] : pairs) {
    if (b < a) std::swap(a, b);
    check_range("unit", b.value, num_units);
  }
  std::erase_if(pairs, [](UnitPair pair) { return pair.first == pair.second; });
  sort_unique(pairs);
  return pairs;
}

inline EditLists edit(const PlanarMap& map, EditLists lists, std::vector<UnitPair> pairs,
                      Edit kind) {
  pairs = tidy_pairs(std::move(pairs), map.num_units());
  const std::array all{&lists.forced, &lists.removed, &lists.demoted};
  for (auto* list : all)
    std::erase_if(*list, [&](UnitPair pair) { return std::ranges::binary_search(pairs, pair); });
  std::vector<UnitPair>& grown = *all.at(static_cast<std::size_t>(kind));
  std::ranges::copy_if(pairs, std::back_inserter(grown), [&](UnitPair pair) {
    const bool has_border = map.rook.contains(pair.first, pair.second);
    const bool touches = map.queen.contains(pair.first, pair.second);
    if (kind == Edit::force) return !has_border;
    return kind == Edit::remove ? touches : has_border || !touches;
  });
  std::ranges::sort(grown);
  return lists;
}

/// The edits that are listed, of those that change anything on this map.
inline EditLists checked_edits(const PlanarMap& map, EditLists given) {
  EditLists lists = edit(map, {}, std::move(given.removed), Edit::remove);
  lists = edit(map, std::move(lists), std::move(given.demoted), Edit::demote);
  return edit(map, std::move(lists), std::move(given.forced), Edit::force);
}

inline std::vector<UnitPair> both_ways(std::span<const UnitPair> pairs) {
  std::vector<UnitPair> directed;
  for (const auto& [a, b] : pairs) directed.insert(directed.end(), {{a, b}, {b, a}});
  std::ranges::sort(directed);
  return directed;
}

inline Csr edited_matrix(const Csr& base, std::span<const UnitPair> forced,
                         std::span<const UnitPair> removed) {
  Csr out;
  out.weighted = base.weighted;
  out.rows.items.reserve(base.rows.items.size() + forced.size());
  out.weights.reserve(base.weighted ? out.rows.items.capacity() : 0);
  const auto add = [&](UnitId other, double weight) {
    out.rows.items.push_back(other);
    if (out.weighted) out.weights.push_back(weight);
  };
  auto extra = forced.begin();
  for (Index u = 0; u < base.rows.size(); ++u) {
    for (Index edge = base.rows.starts[u]; edge < base.rows.starts[u + 1]; ++edge) {
      const UnitPair pair{UnitId{u}, base.rows.items[edge]};
      for (; extra != forced.end() && *extra <= pair; ++extra) {
        if (*extra != pair) add(extra->second, 0);
      }
      if (!std::ranges::binary_search(removed, pair))
        add(pair.second, base.weighted ? base.weights[edge] : 0);
    }
    for (; extra != forced.end() && extra->first.value == u; ++extra) add(extra->second, 0);
    out.rows.close_row();
  }
  return out;
}

inline Edits apply_edits(const PlanarMap& map, EditLists lists) {
  const auto forced = both_ways(lists.forced);
  const auto removed = both_ways(lists.removed);
  const auto demoted = both_ways(lists.demoted);
  std::vector<UnitPair> not_rook;
  std::ranges::merge(removed, demoted, std::back_inserter(not_rook));
  std::vector<UnitPair> queen;
  std::ranges::merge(forced, demoted, std::back_inserter(queen));
  Edits edits{std::move(lists), {}, {}, std::vector<bool>(map.num_units())};
  Access::data(edits.rook) = edited_matrix(map.borders(), forced, not_rook);
  Access::data(edits.queen) = edited_matrix(Access::data(map.queen), queen, removed);
  for (const auto* pairs : {&forced, &std::as_const(not_rook)}) {
    for_each_run(
        *pairs, [](UnitPair pair) { return pair.first; },
        [&](std::span<const UnitPair> run) {
          edits.near_edit[run[0].first.value] = true;
          for (const UnitId other : map.queen.neighbors(run[0].first))
            edits.near_edit[other.value] = true;
        });
  }
  return edits;
}

/// Edits that make two groups Rook or Queen neighbours exactly when some of their units are. Of
/// a pair that is in several lists, `checked_edits` keeps the closest tie.
inline EditLists group_edits(const Edits& fine, std::span<const UnitId> groups,
                             const PlanarMap& coarse) {
  EditLists lists;
  const auto add = [&](std::vector<UnitPair>& to, UnitId a, UnitId b) {
    if (groups[a.value] < groups[b.value] && groups[b.value] != UnitId::EXTERIOR)
      to.emplace_back(groups[a.value], groups[b.value]);
  };
  for (Index unit = 0; unit < groups.size(); ++unit) {
    for (const UnitId other : fine.rook.neighbors(UnitId{unit}))
      add(lists.forced, UnitId{unit}, other);
    for (const UnitId other : fine.queen.neighbors(UnitId{unit}))
      add(lists.demoted, UnitId{unit}, other);
  }
  for (const auto& [a, b] : both_ways(fine.removed)) add(lists.removed, a, b);
  return checked_edits(coarse, std::move(lists));
}

/// The edits of `whole`, for the map of its units' parts. Parts that touch are edited as their
/// owners are. Owners that do not touch can only be linked, and then their largest parts are.
inline EditLists part_edits(const PlanarMap& whole, const EditLists& edits, const PlanarMap& parts,
                            std::span<const UnitId> owners) {
  std::vector<UnitId> largest(whole.num_units(), UnitId::EXTERIOR);
  for (Index part = 0; part < owners.size(); ++part) {
    UnitId& best = largest[owners[part].value];
    if (best == UnitId::EXTERIOR || parts.areas[part] > parts.areas[best.value])
      best = UnitId{part};
  }
  const auto of_parts = [&](const std::vector<UnitPair>& pairs) {
    std::vector<UnitPair> found;
    for (Index part = 0; part < owners.size(); ++part) {
      for (const UnitId other : parts.queen.neighbors(UnitId{part})) {
        if (std::ranges::binary_search(pairs, UnitPair{owners[part], owners[other.value]}))
          found.emplace_back(UnitId{part}, other);
      }
    }
    for (const auto& [a, b] : pairs) {
      if (!whole.queen.contains(a, b)) found.emplace_back(largest[a.value], largest[b.value]);
    }
    return found;
  };
  return checked_edits(parts,
                       {of_parts(edits.forced), of_parts(edits.removed), of_parts(edits.demoted)});
}

}  // namespace geograph::detail
