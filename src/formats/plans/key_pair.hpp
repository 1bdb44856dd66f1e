// What a table's header says for or against matching one of its keys with one of a map's.
#pragma once

#include "formats/plans/reading.hpp"

namespace geograph::detail {

/// A view. No call looks at the table's rows.
struct KeyPair {
  const TableFile& file;
  const Key& key;
  const Map& map;
  const MapKey& map_key;
  /// False if the map's ids are only its row numbers.
  bool map_has_ids;
  /// As in `Request`.
  std::string_view not_a_key;

  /// Empty unless the file's key is one column, as it is written or plain.
  [[nodiscard]] std::string_view heading() const;
  /// Whether the file's key is where people put ids: first, or after a data frame's index or the
  /// column that the caller wants.
  [[nodiscard]] bool is_leading() const;
  [[nodiscard]] bool is_index() const { return file.has_index() && key.uses(file.first_column()); }

  /// Whether the map's key is its row numbers, from 0 or from 1.
  [[nodiscard]] bool is_by_rows() const;
  /// Whether it is the map's ids, and those are more than row numbers.
  [[nodiscard]] bool is_by_ids() const {
    return map_has_ids && map_key.source == MapKey::Source::ids;
  }

  /// Whether the header calls the file's key by the name of the map's.
  [[nodiscard]] bool is_named() const;
  /// Whether it calls it by the name of any of the map's columns.
  [[nodiscard]] bool names_map_column() const;
  /// Whether the pair must fit nearly all rows to be believed: nothing else speaks for it, or it is
  /// one of the many ways to join columns.
  [[nodiscard]] bool is_guess() const;
  /// Whether the header says that the ids are other ones, or are in another column. O(columns).
  [[nodiscard]] bool header_objects() const;
  /// How far the header supports the pair, from 0 to 1. No conclusive score is stronger.
  [[nodiscard]] double trust() const;
};

// The trust in each kind of pair. Each is under nine tenths of the one before, so that at equal fit
// the likelier kind wins without a close second.
inline constexpr double trust_in_named_ids = 1;
inline constexpr double trust_in_ids = 0.85;
inline constexpr double trust_in_named_column = 0.7;
inline constexpr double trust_in_guess = 0.55;

}  // namespace geograph::detail
