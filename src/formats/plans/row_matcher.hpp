// The one matcher of a table's rows with a map's units.
#pragma once

#include <memory>

#include "formats/maps/unit_ids.hpp"
#include "formats/tables/table_file.hpp"

namespace geograph::detail {

inline KnownKeys keys_of(const Map& map) { return {map.ids, map.attributes, has_row_numbers(map)}; }

/// Chooses which of the file's columns has ids, and which of the map's they are; docs/formats.md
/// gives the rule. All calls throw IoError.
class RowMatcher {
 public:
  /// Only the file's first `candidates` columns may hold the ids, and never `reserved`.
  RowMatcher(const TableFile& file, const Map& map, Warnings& warnings, Index candidates = none,
             Index reserved = none);

  /// The file's column of ids, and the number of different ids of the map that it has.
  [[nodiscard]] Index column() const { return key_.column; }
  [[nodiscard]] std::size_t found() const { return key_.found; }

  /// For each row, the first unit with its id in that column, or EXTERIOR.
  [[nodiscard]] std::vector<UnitId> match(Index column) const;
  /// For each unit, the first with its id.
  [[nodiscard]] std::span<const UnitId> firsts() const { return key_.index->firsts(); }
  /// Two units with one id that `units` has, if there are any.
  [[nodiscard]] std::optional<UnitPair> find_shared_id(std::span<const UnitId> units) const;
  void refuse_shared_ids(std::span<const UnitId> units) const;

  /// Warns of the rows that are EXTERIOR, and throws if all are.
  void count_foreign_rows(std::span<const UnitId> units) const;
  /// For a table with at most one row for each unit: that row, or `none`.
  [[nodiscard]] std::vector<Index> rows_of_units() const;

 private:
  struct Key {
    Index column = 0;
    /// Null for the map's own ids.
    const Column* source = nullptr;
    std::shared_ptr<const IdIndex> index;
    std::size_t found = 0;
    bool named = false;
  };

  [[nodiscard]] Key try_key(Index column, const Column* source, bool named) const;
  [[nodiscard]] const Column* named_by(Index column) const;
  void try_file_columns(Index candidates, Index reserved);
  void try_map_columns();
  void tell_choice() const;

  const TableFile& file_;
  const Map& map_;
  Warnings& warnings_;
  bool by_rows_;
  std::shared_ptr<const IdIndex> own_;
  Key key_;
};

}  // namespace geograph::detail
