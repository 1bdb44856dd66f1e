// Finds how wide a map's slivers are, for `--fill-gaps auto` and for the report.
//
// Where two units have different copies of one border, the copies cross, and leave overlaps and
// gaps by turns. A lake leaves no overlap. So the widest overlaps that are many tell how far the
// copies are apart, and a gap that is not much wider may be a sliver. lakes.hpp then judges each.
//
//        A        gap
//   ────╱╲─────────────────      A's copy is straight, and B's is not.
//      ╱  ╲    ╱‾‾‾‾╲   B
//    overlap
//
// Simplifying each unit alone makes widths that end sharply, at its tolerance. Careless digitising
// makes widths with a long tail, in which a sliver cannot be told from a road or a river.
//
// Needs the valid map that the input gives, with its arrangement. docs/repair.md states the rule.
#pragma once

#include <optional>
#include <vector>

#include "geograph/detail/repair/auto_snap.hpp"
#include "geograph/detail/repair/make_valid.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// Rounds a positive width up to two digits, as they read back.
inline double round_up_to_two_digits(double width) {
  const int exponent = static_cast<int>(std::floor(std::log10(width))) - 1;
  const double power = std::pow(10.0, std::abs(exponent));
  return exponent < 0 ? std::ceil(width * power) / power : std::ceil(width / power) * power;
}

class SliverSurvey {
 public:
  SliverSurvey(const ValidMap& map, const Tolerance& sliver_threshold)
      : dcel_(map.dcel), sliver_threshold_(sliver_threshold) {
    if (map.arrangement) list_overlaps(*map.arrangement);
    drop_lone_overlaps();
  }

  /// The `sliver_width` finding, if the overlaps show slivers above the sliver threshold.
  [[nodiscard]] std::optional<Finding> sliver_width() const {
    if (overlaps_.empty()) return std::nullopt;
    const Evidence& widest = overlap_at(thresholds::widest_overlap_quantile);
    const double sliver = thresholds::sliver_overlap_widths * widest.width;
    if (sliver <= sliver_threshold_.length || !first_gap_within(sliver)) return std::nullopt;
    return Finding{FindingKind::sliver_width, {}, widest.place, round_up_to_two_digits(sliver)};
  }

  /// The `auto_fill` finding, if there is anything to fill. `slivers` is the result of the above.
  [[nodiscard]] std::optional<Finding> choose_width(const std::optional<Finding>& slivers) const {
    if (slivers) {
      const double safe =
          round_up_to_two_digits(thresholds::max_crack_slivers * sliver_threshold_.length);
      const double width = has_long_tail() ? std::min(slivers->size, safe) : slivers->size;
      return Finding{FindingKind::auto_fill, {}, slivers->place, width};
    }
    const std::optional<FaceId> gap = first_gap_within(sliver_threshold_.length);
    if (!gap) return std::nullopt;
    return Finding{FindingKind::auto_fill,
                   {},
                   face_place(dcel_, *gap),
                   round_up_to_two_digits(sliver_threshold_.length)};
  }

  /// Whether the map was digitised carelessly, and not simplified: the widest overlaps are then
  /// rare, both by length and by number. It must have a `sliver_width`.
  [[nodiscard]] bool has_long_tail() const {
    const double tail_start =
        overlap_at(thresholds::widest_overlap_quantile).width / thresholds::max_overlap_spread;
    const auto in_tail = static_cast<double>(
        overlaps_.end() - std::ranges::upper_bound(overlaps_, tail_start, {}, &Evidence::width));
    return overlap_at(thresholds::usual_overlap_quantile).width < tail_start &&
           in_tail < thresholds::max_share_in_tail * static_cast<double>(overlaps_.size());
  }

 private:
  void list_overlaps(const Arrangement& arrangement) {
    for (FaceId face{1}; face.value < arrangement.plane.faces.size(); ++face.value) {
      if (arrangement.labels[face].size() < 2) continue;
      const Evidence overlap = as_sliver(arrangement.plane, face, sliver_threshold_.ruler);
      if (overlap.width > thresholds::min_overlap_slivers * sliver_threshold_.length &&
          overlap.length > thresholds::min_sliver_aspect * overlap.width)
        overlaps_.push_back(overlap);
    }
    std::ranges::sort(overlaps_, {},
                      [](const Evidence& e) { return std::pair(e.width, e.place.x); });
  }

  /// Drops the widest overlap until there are enough of at least half its width, both in themselves
  /// and beside the gaps of about that width. What is dropped is an outlier, such as a duplicate.
  void drop_lone_overlaps() {
    if (overlaps_.empty()) return;
    std::vector<double> gaps;
    for (FaceId gap{1}; gap.value <= dcel_.num_gaps(); ++gap.value)
      gaps.push_back(as_sliver(dcel_, gap, sliver_threshold_.ruler).width);
    std::ranges::sort(gaps);
    std::vector<double> length_before{0};
    for (const Evidence& overlap : overlaps_)
      length_before.push_back(length_before.back() + overlap.length);
    for (; !overlaps_.empty(); overlaps_.pop_back()) {
      const double width = overlaps_.back().width;
      const auto alike = static_cast<std::size_t>(
          overlaps_.end() - std::ranges::lower_bound(overlaps_, width / 2, {}, &Evidence::width));
      const auto gaps_alike = static_cast<std::size_t>(std::ranges::lower_bound(gaps, 2 * width) -
                                                       std::ranges::lower_bound(gaps, width / 2));
      const double length =
          length_before[overlaps_.size()] - length_before[overlaps_.size() - alike];
      if (alike > 1 && length >= thresholds::min_overlap_length_widths * width &&
          alike * thresholds::max_gaps_per_overlap >= gaps_alike)
        return;
    }
  }

  /// The overlap at a quantile of their widths, by length.
  [[nodiscard]] const Evidence& overlap_at(double quantile) const {
    double left = 0;
    for (const Evidence& overlap : overlaps_) left += quantile * overlap.length;
    return *std::find_if(overlaps_.begin(), overlaps_.end() - 1,
                         [&](const Evidence& overlap) { return (left -= overlap.length) <= 0; });
  }

  [[nodiscard]] std::optional<FaceId> first_gap_within(double width) const {
    for (FaceId gap{1}; gap.value <= dcel_.num_gaps(); ++gap.value) {
      if (is_narrow(dcel_, gap, {width, sliver_threshold_.ruler})) return gap;
    }
    return std::nullopt;
  }

  const Dcel& dcel_;
  Tolerance sliver_threshold_;
  /// Those that are evidence, narrowest first.
  std::vector<Evidence> overlaps_;
};

}  // namespace geograph::detail
