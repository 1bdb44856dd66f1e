// What a table's header says for or against matching one of its keys with one of a map's.
#pragma once

#include "formats/matching/reading.hpp"

namespace geograph::detail {

/// A view. No call looks at the table's rows.
struct KeyPair {
  const TableFile& file;
  const Key& key;
  const MapKey& map_key;
  const Task& task;

  /// Whether the file's key leaves the caller what it wants: its column of districts, or both ends
  /// of a link. O(columns).
  [[nodiscard]] bool is_allowed() const;
  /// Empty unless the file's key is one column, as it is written or plain.
  [[nodiscard]] std::string_view heading() const;
  /// Whether the file's key is where people put ids: first, or after a data frame's index or the
  /// column that the caller wants.
  [[nodiscard]] bool is_leading() const;
  [[nodiscard]] bool is_expected() const { return is_leading() || is_headed_as_key(); }
  [[nodiscard]] bool is_index() const { return file.has_index() && key.uses(file.first_column()); }

  /// As `MapKey::is_own`.
  [[nodiscard]] bool is_own() const { return map_key.is_own(task.map); }
  /// Whether the map's key is its row numbers, from 0 or from 1.
  [[nodiscard]] bool is_by_rows() const;
  /// Whether it is the map's ids, and those are more than row numbers.
  [[nodiscard]] bool is_by_ids() const {
    return task.map_has_ids && map_key.source == MapKey::Source::ids;
  }

  /// Whether the header calls the file's key by the name of the map's.
  [[nodiscard]] bool is_named() const;
  /// The same, but not for a figure such as POP, which both sides may have but is no one's key.
  [[nodiscard]] bool is_named_as_key() const;
  /// Whether it calls it by the name of another of the map's columns, which could be a key too.
  [[nodiscard]] bool names_other_key() const;
  /// Whether it calls it something like `unit` or `PCT_NO`, which the map has no column for.
  /// A GIS's numbers do not count, and nor do places against row numbers.
  [[nodiscard]] bool is_headed_as_key() const;
  /// Whether the pair must fit nearly all rows to be believed: nothing else speaks for it, or it is
  /// one of the many ways to join columns.
  [[nodiscard]] bool is_guess() const;
  /// Whether the header says that the ids are other ones, or are in another column. O(columns).
  [[nodiscard]] bool header_objects() const;
};

}  // namespace geograph::detail
