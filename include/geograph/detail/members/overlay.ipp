// The members of Overlay. overlay/unit_cutter.hpp gives signed terms for each source unit, and this
// adds them up by target. A sum that is only rounding is dropped, and the largest piece takes the
// remainder, so that a unit's shares add up to 1.
#pragma once

#include <atomic>
#include <mutex>

#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/overlay/originals.hpp"
#include "geograph/detail/overlay/unit_cutter.hpp"
#include "geograph/overlay.hpp"

namespace geograph::detail {
namespace {

/// Adds up a unit's terms by target, and drops the sums that are only rounding.
void add_pieces(std::vector<TargetShare>& terms, double rounding, double area, Jagged<Piece>& out) {
  std::erase_if(terms, [](const TargetShare& term) { return term.target == UnitId::EXTERIOR; });
  std::ranges::sort(terms, {},
                    [](const TargetShare& term) { return std::pair(term.target, term.share); });
  const auto first = static_cast<std::ptrdiff_t>(out.items.size());
  double uncovered = 1;
  for (const auto& [target, share] : terms) {
    if (out.open_row().empty() || out.items.back().target != target) out.items.push_back({target});
    out.items.back().share += share;
    uncovered -= share;
  }
  out.items.push_back({UnitId::EXTERIOR, 0, uncovered});
  const auto row = [&] { return std::span(out.items.begin() + first, out.items.end()); };
  const UnitId largest = std::ranges::max_element(row(), {}, &Piece::share)->target;
  const auto is_rounding = [&](const Piece& piece) {
    return piece.share <= rounding && piece.target != largest;
  };
  out.items.erase(std::remove_if(out.items.begin() + first, out.items.end(), is_rounding),
                  out.items.end());
  double others = 0;
  for (const Piece& piece : row()) others += piece.target != largest ? piece.share : 0;
  for (Piece& piece : row()) {
    if (piece.target == largest) piece.share = 1 - others;
    piece.area = piece.share * area;
  }
}

/// Two sets of thin strips make a piece for each pair.
void count_pieces(std::size_t of_unit, std::atomic<std::size_t>& total) {
  if (of_unit <= 10 || total.fetch_add(of_unit - 10) + (of_unit - 10) <= limits::overlay_pieces)
    return;
  throw RegionError(
      ErrorCode::limit_exceeded,
      fmt::format(
          "the two maps cut each other into over {} pieces. Overlay a part of the source at a time",
          limits::overlay_pieces));
}

/// Two maps in the same coordinates.
struct OverlayInput {
  const PlanarMap& source;
  const PlanarMap& target;
  /// Of the source's units, as the region has them.
  std::span<const double> areas;
  /// Set if the coordinates are projected.
  ToLonLat to_lon_lat{};
};

Jagged<Piece> cut_units(const OverlayInput& input, const IndexedTarget& indexed, Index first,
                        Index last, std::atomic<std::size_t>& total) {
  const auto& [source, target, areas, to_lon_lat] = input;
  UnitCutter cutter(source, indexed, to_lon_lat);
  std::vector<TargetShare> terms;
  Jagged<Piece> pieces;
  for (Index unit = first; unit < last; ++unit) {
    const Rect& box = source.bounds[unit];
    terms.clear();
    double rounding = 0;
    // One map may cut the Aleutians at 180°, and the other run on past it.
    for (const double shift : {0, -360, 360}) {
      if ((shift == 0 || source.metric != Metric::planar) &&
          intersects({box.min + Coord{shift, 0}, box.max + Coord{shift, 0}}, target.bounds_all))
        rounding += cutter.cut(UnitId{unit}, shift, terms);
    }
    if (!box.empty()) add_pieces(terms, rounding, areas[unit], pieces);
    count_pieces(pieces.open_row().size(), total);
    pieces.close_row();
  }
  return pieces;
}

Jagged<Piece> cut_all_units(const OverlayInput& input, unsigned threads) {
  const IndexedTarget indexed(input.target);
  constexpr std::size_t block = 256;
  std::vector<Jagged<Piece>> blocks(count_blocks(input.areas.size(), block));
  std::atomic<std::size_t> total = 0;
  for_blocks(input.areas.size(), block, threads, [&](Index first, Index last) {
    blocks[first / block] = cut_units(input, indexed, first, last, total);
  });
  Jagged<Piece> pieces;
  for (const Jagged<Piece>& rows : blocks) pieces.add_rows(rows);
  return pieces;
}

}  // namespace

Overlay overlay_originals(const PlanarMap& source, const PlanarMap& target,
                          const ToLonLat& to_lon_lat, unsigned threads) {
  std::mutex mutex;
  const auto one_at_a_time = [&](std::span<Coord> points) {
    const std::scoped_lock lock(mutex);
    if (to_lon_lat) to_lon_lat(points);
  };
  return Access::make<Overlay>(
      cut_all_units({*source.original, *target.original, source.areas, one_at_a_time}, threads));
}

}  // namespace geograph::detail

namespace geograph {

Overlay::Overlay(const Region& source, const Region& target, unsigned threads) {
  using namespace detail;
  if (source.metric() != target.metric())
    throw RegionError(ErrorCode::invalid_argument,
                      "the two maps have different metrics. Build both with the same one");
  const PlanarMap& units = *Access::data(source).map;
  *this = Overlay(cut_all_units({units, *Access::data(target).map, units.areas}, threads));
}

std::span<const Piece> Overlay::pieces(UnitId source) const {
  detail::check_range("unit", source.value, data_.size());
  return data_[source.value];
}

std::vector<DistrictId> Overlay::assignment(double min_share) const {
  std::vector<DistrictId> districts(data_.size(), DistrictId::UNASSIGNED);
  for (detail::Index unit = 0; unit < data_.size(); ++unit) {
    double most = 0;
    for (const Piece& piece : data_[unit]) {
      if (piece.target == UnitId::EXTERIOR || piece.share < min_share ||
          piece.share <= most * (1 + 1e-9))
        continue;
      most = piece.share;
      districts[unit] = DistrictId{piece.target.value};
    }
  }
  return districts;
}

}  // namespace geograph
