// A table whose rows have been matched with a map's units.
#pragma once

#include "formats/matching/search/choose_reading.hpp"
#include "formats/tables/read_sheets.hpp"

namespace geograph::detail {

/// All calls throw IoError, without the file's name. The map and the warnings must outlive it.
class MatchedTable {
 public:
  /// Warns of each choice that the file left open.
  MatchedTable(const Choice& choice, const Map& map, Warnings& warnings);

  [[nodiscard]] const Reading& reading() const { return reading_; }
  [[nodiscard]] const TableFile& file() const { return reading_.file; }
  /// A row's id, for a message.
  [[nodiscard]] std::string id(Index row) const;

  /// For each row, the first unit with its id, or EXTERIOR. It counts the latter in a warning, and
  /// throws if all are.
  [[nodiscard]] std::vector<UnitId> units() const;
  /// The same for another column, without the count.
  [[nodiscard]] std::vector<UnitId> units_in(Index column) const;
  void count_foreign_rows(std::span<const UnitId> units) const;
  /// For a table with at most one row for each unit: that row, or `none`.
  [[nodiscard]] std::vector<Index> rows_of_units() const;

  /// Two units with one id that `units` has, if there are any.
  [[nodiscard]] std::optional<UnitPair> find_shared_id(std::span<const UnitId> units) const;
  void refuse_shared_ids(std::span<const UnitId> units) const;

 private:
  [[nodiscard]] std::vector<UnitId> match(const Key& key) const;
  void refuse_lost_distinction(std::span<const UnitId> units) const;
  void refuse_blocks_side_by_side(std::span<const UnitId> units) const;

  Reading reading_;
  Purpose purpose_;
  bool may_lack_ids_;
  const Map& map_;
  Warnings& warnings_;
};

/// Reads a file, and chooses its reading.
Choice read_and_choose(const std::filesystem::path& path, const Map& map,
                       const TableOptions& options, const Request& request, Warnings& warnings);

}  // namespace geograph::detail
