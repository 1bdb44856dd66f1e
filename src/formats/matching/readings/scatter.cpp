// Tells a scattered plan from a real one by its fragments.
//
// A piece is a connected set of one district's units. It is a fragment if it is cut off from the
// district's largest piece by other districts, and not just by the sea or by unassigned units. So
// islands are no fragments, and nor are the parts of a district that is not fully drawn. Real plans
// have fragments too, such as a city's annexed land, but those are few, or have few of the cut
// edges. When labels are dealt at random, nearly every cut edge borders a fragment, because in a
// plane only one district can stay connected throughout.
//
// Fragments miss two kinds of random plan: where one district is most of the map, and where so many
// units are unassigned that they could join any pieces. So a plan in many pieces is also scattered
// if its neighbours share a district hardly more often than any two units do.
#include "formats/matching/readings/scatter.hpp"

#include <cmath>

#include "formats/common/text.hpp"
#include "geograph/detail/base/disjoint_sets.hpp"
#include "geograph/detail/base/hash.hpp"

namespace geograph::detail {
namespace {

/// Random labels give over 2 fragments for every 100 units, even in two districts.
constexpr double least_fragments_per_unit = 0.01;
/// More than a few. Below it, a small map's plan must also be cut almost as if at random.
constexpr std::size_t many_fragments = 8;
constexpr std::size_t least_fragments = 3;
constexpr double nearly_random = 0.75;
/// With few units in each district, a real plan too has nearly all its edges cut. But it leaves
/// many times more uncut than chance does.
constexpr double most_uncut_over_chance = 2;
/// Fewer cut edges than this show nothing about chance.
constexpr std::size_t many_cut_edges = 32;

template <class Visit>
void for_each_pair(const Region& region, Visit visit) {
  for (const UnitId unit : region.unit_ids()) {
    for (const UnitId other : region.neighbors(unit)) {
      if (other.value < unit.value) visit(unit.value, other.value);
    }
  }
}

struct Counts {
  std::size_t units = 0;
  std::size_t pieces = 0;
  std::size_t fragments = 0;
  std::size_t pairs = 0;
  std::size_t cut = 0;
  std::size_t cut_at_fragments = 0;
  /// For each district.
  std::vector<std::size_t> units_in;
  std::vector<bool> has_fragment;
};

std::uint64_t pair_key(Index set, DistrictId district) {
  return std::uint64_t{set} << 32U | district.value;
}

/// Joins the pieces of a district that border one patch of unassigned units. `pieces` has those
/// patches too.
void join_across_unassigned(const Region& region, std::span<const DistrictId> districts,
                            DisjointSets& pieces) {
  HashMap<std::uint64_t, Index> first_at_patch;
  for (const UnitId unit : region.unit_ids()) {
    if (districts[unit.value] != DistrictId::UNASSIGNED) continue;
    for (const UnitId next : region.neighbors(unit)) {
      if (districts[next.value] == DistrictId::UNASSIGNED) continue;
      const std::uint64_t place = pair_key(pieces.find(unit.value), districts[next.value]);
      pieces.unite(first_at_patch.try_emplace(place, next.value).first->second, next.value);
    }
  }
}

Counts count_pieces(const Region& region, std::span<const DistrictId> districts) {
  DisjointSets pieces(districts.size());
  DisjointSets islands(districts.size());
  for_each_pair(region, [&](Index a, Index b) {
    islands.unite(b, a);
    if (districts[a] == districts[b]) pieces.unite(b, a);
  });
  Counts counts;
  for (Index unit = 0; unit < districts.size(); ++unit)
    counts.pieces +=
        districts[unit] != DistrictId::UNASSIGNED && pieces.find(unit) == unit ? 1U : 0U;
  join_across_unassigned(region, districts, pieces);
  std::vector<Index> sizes(districts.size());
  for (Index unit = 0; unit < districts.size(); ++unit) {
    if (districts[unit] == DistrictId::UNASSIGNED) continue;
    counts.units_in.resize(
        std::max<std::size_t>(counts.units_in.size(), districts[unit].value + 1));
    ++counts.units_in[districts[unit].value];
    ++counts.units;
    ++sizes[pieces.find(unit)];
  }
  counts.has_fragment.resize(counts.units_in.size());
  std::vector<bool> is_fragment(districts.size());
  HashMap<std::uint64_t, Index> largest;
  for (Index piece = 0; piece < districts.size(); ++piece) {
    if (sizes[piece] == 0) continue;
    Index& kept =
        largest.try_emplace(pair_key(islands.find(piece), districts[piece]), piece).first->second;
    if (kept == piece) continue;
    is_fragment[sizes[piece] > sizes[kept] ? std::exchange(kept, piece) : piece] = true;
    counts.has_fragment[districts[piece].value] = true;
    ++counts.fragments;
  }
  for_each_pair(region, [&](Index a, Index b) {
    if (districts[a] == DistrictId::UNASSIGNED || districts[b] == DistrictId::UNASSIGNED) return;
    ++counts.pairs;
    if (districts[a] == districts[b]) return;
    ++counts.cut;
    counts.cut_at_fragments += is_fragment[pieces.find(a)] || is_fragment[pieces.find(b)] ? 1U : 0U;
  });
  return counts;
}

/// The chance that two different units are in different districts.
double random_cut_share(const Counts& counts) {
  const auto pairs_among = [](std::size_t n) {
    return static_cast<double>(n) * (static_cast<double>(n) - 1);
  };
  double alike = 0;
  for (const std::size_t units : counts.units_in) alike += pairs_among(units);
  return 1 - alike / pairs_among(counts.units);
}

double cut_share(const Counts& counts) {
  return static_cast<double>(counts.cut) /
         static_cast<double>(std::max<std::size_t>(counts.pairs, 1));
}

bool is_cut_nearly_at_random(const Counts& counts) {
  return cut_share(counts) >= nearly_random * random_cut_share(counts);
}

bool has_telling_fragments(const Counts& counts) {
  const auto broken = static_cast<std::size_t>(std::ranges::count(counts.has_fragment, true));
  // One district alone in many pieces is a city, or what has not been drawn yet.
  const bool is_widespread = broken >= 2 && 3 * broken >= counts.has_fragment.size();
  const bool fragments_make_the_cuts = 2 * counts.cut_at_fragments >= counts.cut;
  return may_be_scattered(counts.fragments, counts.units) && is_widespread &&
         fragments_make_the_cuts &&
         (counts.fragments >= many_fragments || is_cut_nearly_at_random(counts));
}

bool is_cut_as_by_chance(const Counts& counts) {
  const std::size_t districts = counts.units_in.size();
  return counts.pieces >= districts + many_fragments &&
         may_be_scattered(counts.pieces - districts, counts.units) &&
         counts.cut >= many_cut_edges && is_cut_nearly_at_random(counts) &&
         1 - cut_share(counts) <= most_uncut_over_chance * (1 - random_cut_share(counts));
}

/// Whether random labels would often leave as few edges cut: it is within two standard deviations.
bool may_be_cut_at_random(const Counts& counts) {
  const double chance = random_cut_share(counts);
  const double expected = chance * static_cast<double>(counts.pairs);
  return static_cast<double>(counts.cut) >= expected - 2 * std::sqrt(expected * (1 - chance));
}

bool is_scattered(const Counts& counts) {
  return has_telling_fragments(counts) || is_cut_as_by_chance(counts);
}

}  // namespace

std::string Scatter::text() const {
  return fmt::format("{} are in {} pieces, and {:.0f}% of the borders between units are cut",
                     counted(districts, "district"), pieces, 100 * cut_share);
}

bool may_be_scattered(std::size_t pieces_beyond_districts, std::size_t assigned_units) {
  return pieces_beyond_districts >= least_fragments &&
         static_cast<double>(pieces_beyond_districts) >=
             least_fragments_per_unit * static_cast<double>(assigned_units);
}

std::optional<Scatter> find_scatter(const Region& region, std::span<const DistrictId> districts) {
  const Counts counts = count_pieces(region, districts);
  if (!is_scattered(counts)) return std::nullopt;
  return Scatter{counts.has_fragment.size(), counts.pieces, cut_share(counts)};
}

Soundness soundness_of(const Region& region, std::span<const DistrictId> districts) {
  const Counts counts = count_pieces(region, districts);
  if (is_scattered(counts)) return Soundness::scattered;
  return counts.fragments > 0 && (is_cut_nearly_at_random(counts) || may_be_cut_at_random(counts))
             ? Soundness::broken
             : Soundness::sound;
}

}  // namespace geograph::detail
