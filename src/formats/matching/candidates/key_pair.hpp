// What a table's header says for or against matching one of its keys with one of a map's.
#pragma once

#include "formats/matching/readings/reading.hpp"

namespace geograph::detail {

/// What the heading of the file's key says of the map's key: the first of these that applies.
enum class Heading {
  /// PRECINCT for PRECINCT, in any letter case; a leading `id` for the map's ids; or several
  /// columns that both have.
  same_key,
  /// POP for POP. Both sides have it, but it was never meant to tell units apart.
  same_figure,
  /// The name of another of the map's columns, which could be a key too.
  other_column,
  /// Another name for that kind of key: Pct for PRECINCT, FID for OBJECTID, or `row` for row
  /// numbers.
  like_name,
  /// Such as `unit` or `PCT_NO`, which the map has no column for. OBJECTID does not count, and nor
  /// does a place against a numbering of the rows, or `row` against a numbering of places.
  some_key,
  nothing
};

/// A view. Each call is O(columns), and for links the cost of `first_link_column`. A key that is
/// headed ID adds O(rows), and one that is headed `row` O(units).
struct KeyPair {
  const TableFile& file;
  const Key& key;
  const MapKey& map_key;
  const Task& task;

  // The file's key.

  /// Whether it leaves the caller what it wants: its column of districts, or both ends of a link.
  [[nodiscard]] bool is_free() const;
  /// Whether it is where people put ids: first, or after a data frame's index or the column that
  /// the caller wants.
  [[nodiscard]] bool is_leading() const;
  [[nodiscard]] bool is_index() const { return file.has_index() && key.uses(file.first_column()); }
  /// Its heading; empty for a form without one.
  [[nodiscard]] std::string_view name() const;

  // The map's key. A map without ids has its row numbers for its own key.

  /// Whether it is the key that names the map's units, in any spelling.
  [[nodiscard]] bool is_own() const { return map_key.is_own(task.map); }
  /// Whether it is the map's row numbers, from 0 or from 1.
  [[nodiscard]] bool is_by_rows() const {
    return map_key.source == MapKey::Source::ids ? !task.map_has_ids
                                                 : map_key.source != MapKey::Source::columns;
  }

  // The two together.

  [[nodiscard]] Heading heading() const;
  /// `same_key` or `same_figure`.
  [[nodiscard]] bool has_same_name() const;
  /// `same_key`, `like_name` or `some_key`.
  [[nodiscard]] bool is_headed_as_key() const;
  /// Whether a user would look for the key there.
  [[nodiscard]] bool is_expected() const { return is_leading() || is_headed_as_key(); }
  /// Whether the pair must fit nearly all rows to be believed: nothing else speaks for it, or it is
  /// one of the many ways to join columns.
  [[nodiscard]] bool is_guess() const;
  /// Whether the header says that the ids are other ones, or are in another column.
  /// O(columns + rows).
  [[nodiscard]] bool is_denied_by_header() const;
};

}  // namespace geograph::detail
