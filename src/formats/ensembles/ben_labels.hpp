// The plan that the frames of a BEN file have come to.
#pragma once

#include <map>

#include "formats/ensembles/plan_stream.hpp"

namespace geograph::detail {

std::size_t count_units(std::span<const Run> runs);

/// It holds a whole plan as its runs. From a TwoDelta change on, it holds the places of each label
/// instead, so that a change reads no unit outside its two districts.
class BenLabels {
 public:
  /// For each of a change's two labels, the places that it has gained.
  struct Change {
    std::array<std::pair<std::uint32_t, std::vector<Index>>, 2> gains;
    /// Both were in use before it, and still are.
    bool keeps_labels;
  };

  void assign(std::vector<Run> runs);
  /// Deals the runs out to the places that have one of the labels. Throws IoError.
  Change change(const std::array<std::uint32_t, 2>& labels, std::span<const Run> runs);

  [[nodiscard]] std::size_t size() const { return size_; }
  /// O(units) after a change.
  [[nodiscard]] std::vector<Run> runs() const;

 private:
  std::size_t size_ = 0;
  /// One of these is empty.
  std::vector<Run> runs_;
  std::map<std::uint32_t, std::vector<Index>> places_;
};

}  // namespace geograph::detail
