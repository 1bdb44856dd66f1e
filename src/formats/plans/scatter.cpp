// Tells a scattered plan from a real one by its stray pieces.
//
// A patch is a connected set of assigned units, and a piece is a connected set of one district's.
// A piece is a stray unless it is its district's largest in its patch. So islands in the sea are no
// strays, and nor are the parts of a district that is not fully drawn. Real plans have strays too,
// such as a city's annexed land, but those are few, or have few of the cut edges. When labels are
// dealt at random, nearly every cut edge borders a stray, because in a plane only one district can
// stay connected throughout.
#include "formats/plans/scatter.hpp"

#include "formats/common/text.hpp"
#include "geograph/detail/base/disjoint_sets.hpp"
#include "geograph/detail/base/hash.hpp"

namespace geograph::detail {
namespace {

/// Random labels give over 2 strays for every 100 units, even in two districts.
constexpr double least_strays_per_unit = 0.01;
/// More than a few. Below it, a small map's plan must also be cut almost as if at random.
constexpr std::size_t many_strays = 8;
constexpr std::size_t least_strays = 3;
constexpr double nearly_random = 0.75;

template <class Visit>
void for_each_assigned_pair(const Region& region, std::span<const DistrictId> districts,
                            Visit visit) {
  for (const UnitId unit : region.unit_ids()) {
    if (districts[unit.value] == DistrictId::UNASSIGNED) continue;
    for (const UnitId other : region.neighbors(unit)) {
      if (other.value < unit.value && districts[other.value] != DistrictId::UNASSIGNED)
        visit(unit.value, other.value);
    }
  }
}

struct Counts {
  std::size_t units = 0;
  std::size_t pieces = 0;
  std::size_t strays = 0;
  std::size_t pairs = 0;
  std::size_t cut = 0;
  std::size_t cut_at_strays = 0;
  /// For each district.
  std::vector<std::size_t> units_in;
  std::vector<bool> has_stray;
};

Counts count_pieces(const Region& region, std::span<const DistrictId> districts) {
  DisjointSets pieces(districts.size());
  DisjointSets patches(districts.size());
  for_each_assigned_pair(region, districts, [&](Index a, Index b) {
    patches.unite(b, a);
    if (districts[a] == districts[b]) pieces.unite(b, a);
  });
  Counts counts;
  std::vector<Index> sizes(districts.size());
  for (Index unit = 0; unit < districts.size(); ++unit) {
    if (districts[unit] == DistrictId::UNASSIGNED) continue;
    counts.units_in.resize(
        std::max<std::size_t>(counts.units_in.size(), districts[unit].value + 1));
    ++counts.units_in[districts[unit].value];
    ++counts.units;
    ++sizes[pieces.find(unit)];
  }
  counts.has_stray.resize(counts.units_in.size());
  std::vector<bool> is_stray(districts.size());
  HashMap<std::uint64_t, Index> largest;
  for (Index piece = 0; piece < districts.size(); ++piece) {
    if (sizes[piece] == 0) continue;
    ++counts.pieces;
    const std::uint64_t place = std::uint64_t{patches.find(piece)} << 32U | districts[piece].value;
    Index& kept = largest.try_emplace(place, piece).first->second;
    if (kept == piece) continue;
    is_stray[sizes[piece] > sizes[kept] ? std::exchange(kept, piece) : piece] = true;
    counts.has_stray[districts[piece].value] = true;
    ++counts.strays;
  }
  for_each_assigned_pair(region, districts, [&](Index a, Index b) {
    ++counts.pairs;
    if (districts[a] == districts[b]) return;
    ++counts.cut;
    counts.cut_at_strays += is_stray[pieces.find(a)] || is_stray[pieces.find(b)] ? 1U : 0U;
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

}  // namespace

std::string Scatter::text() const {
  return fmt::format("{} are in {} pieces, and {:.0f}% of the borders between units are cut",
                     counted(districts, "district"), pieces, 100 * cut_share);
}

bool may_be_scattered(std::size_t pieces_beyond_districts, std::size_t assigned_units) {
  return pieces_beyond_districts >= least_strays &&
         static_cast<double>(pieces_beyond_districts) >=
             least_strays_per_unit * static_cast<double>(assigned_units);
}

std::optional<Scatter> find_scatter(const Region& region, std::span<const DistrictId> districts) {
  const Counts counts = count_pieces(region, districts);
  if (!may_be_scattered(counts.strays, counts.units)) return std::nullopt;
  const double cut_share = static_cast<double>(counts.cut) / static_cast<double>(counts.pairs);
  const auto broken = static_cast<std::size_t>(std::ranges::count(counts.has_stray, true));
  // One district alone in many pieces is a city, or what has not been drawn yet.
  const bool is_widespread = broken >= 2 && 3 * broken >= counts.has_stray.size();
  const bool strays_make_the_cuts = 2 * counts.cut_at_strays >= counts.cut;
  const bool is_beyond_a_few =
      counts.strays >= many_strays || cut_share >= nearly_random * random_cut_share(counts);
  if (!is_widespread || !strays_make_the_cuts || !is_beyond_a_few) return std::nullopt;
  return Scatter{counts.has_stray.size(), counts.pieces, cut_share};
}

}  // namespace geograph::detail
