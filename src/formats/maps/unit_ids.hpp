// The units' text ids: where they come from, and finding them again.
#pragma once

#include <optional>

#include "formats/common/text.hpp"
#include "geograph/detail/base/hash.hpp"
#include "geograph/formats/map.hpp"

namespace geograph::detail {

/// The digits of a whole number without the zeros before it or after its point; else empty.
std::string_view value_of(std::string_view id);

std::vector<std::string> row_numbers(std::size_t count);
bool has_row_numbers(const Map& map);

/// The year of a name such as GEOID20, or "plain" for GEOID; else empty.
std::string geoid_year(std::string_view name);
/// Such as GEOID20, GEOID or geoid10; or null.
const Column* find_geoid_column(const Table& table);

/// Throws IoError if a value is blank or repeats. It advises another column, and then
/// `other_remedy`.
std::vector<std::string> ids_in(const Column& column, std::string_view other_remedy);

/// Finds ids as they are, with or without the Census Bureau's prefix, and as a spreadsheet leaves
/// them: 01001 as 1001 or as 1001.0.
class IdIndex {
 public:
  /// The text must outlive the index.
  explicit IdIndex(std::vector<std::string_view> ids);

  struct Match {
    /// The first unit with that id.
    UnitId unit;
    bool by_value = false;
    /// Another id fits as well.
    bool ambiguous = false;
  };
  /// `likely` is tried first: files mostly list the units in the map's order.
  [[nodiscard]] std::optional<Match> find(std::string_view id, Index likely = none) const;

  [[nodiscard]] std::span<const std::string_view> ids() const { return ids_; }
  /// For each unit, the first with its id.
  [[nodiscard]] std::span<const UnitId> firsts() const { return firsts_; }

 private:
  std::vector<std::string_view> ids_;
  std::vector<UnitId> firsts_;
  HashMap<std::string_view, UnitId> exact_;
  /// Made when the first id is missed.
  Lazy<HashMap<std::string_view, Match>> by_value_;
};

}  // namespace geograph::detail
