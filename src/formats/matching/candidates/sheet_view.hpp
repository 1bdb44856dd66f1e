// One way round of a sheet, in each of the layouts that it could have.
#pragma once

#include "formats/matching/candidates/key_pair.hpp"

namespace geograph::detail {

/// The task must outlive it.
class SheetView {
 public:
  /// O(rows) for each layout.
  SheetView(const Sheet& sheet, const Task& task);

  /// The likeliest first, by their cells alone.
  [[nodiscard]] std::span<const TableFile> layouts() const { return layouts_; }
  /// Whether a reading has the sheet this way round.
  [[nodiscard]] bool has(const Reading& reading) const {
    return reading.file.sheet().is_same_view_as(layouts_[0].sheet());
  }

  /// The readings by one pair of keys: in the layout that suits the pair best, and in any that is
  /// close to that. There are none if the pair finds fewer than `least` units. O(rows + units).
  [[nodiscard]] std::vector<Reading> match(const Key& key,
                                           const std::shared_ptr<const UnitIndex>& index,
                                           std::size_t least) const;
  /// The reading of a table without ids, if some layout has a row for each unit. O(units).
  [[nodiscard]] std::optional<Reading> match_in_order() const;
  /// What is shown of a table that matches nothing: its key is the column where ids would be.
  [[nodiscard]] Reading unmatched() const;

 private:
  const Task& task_;
  std::vector<TableFile> layouts_;
};

/// The ways round in which a sheet may be read for the task, the likeliest first. O(cells).
std::vector<SheetView> list_views(const Sheet& sheet, const Task& task);

}  // namespace geograph::detail
