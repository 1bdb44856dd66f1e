// The units' text ids: where they come from, and finding them again.
#pragma once

#include <optional>

#include <array>

#include "formats/common/text.hpp"
#include "formats/common/text_index.hpp"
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

  /// Calls `visit(row, id, find(id, row - first_row))` for each row until it returns false, where
  /// `id` is `id_in(row, storage)`. On a large map that is faster than a loop.
  template <class IdIn, class Visit>
  void find_each(Index rows, Index first_row, IdIn id_in, Visit visit) const {
    constexpr Index batch = 32;
    std::array<std::string, batch> storage;
    std::array<std::string_view, batch> sought;
    for (Index first = 0; first < rows; first += batch) {
      const Index count = std::min(batch, rows - first);
      for (Index i = 0; i < count; ++i) sought[i] = id_in(first + i, storage[i]);
      prepare(std::span(sought).first(count), first - first_row);
      for (Index i = 0; i < count; ++i) {
        if (!visit(first + i, sought[i], find(sought[i], first + i - first_row))) return;
      }
    }
  }

  [[nodiscard]] std::span<const std::string_view> ids() const { return exact_.texts(); }
  /// For each unit, the first with its id.
  [[nodiscard]] std::span<const UnitId> firsts() const { return firsts_; }

 private:
  void prepare(std::span<const std::string_view> sought, Index likely) const;

  TextIndex exact_;
  std::vector<UnitId> firsts_;
  /// Made when the first id is missed.
  Lazy<HashMap<std::string_view, Match>> by_value_;
};

}  // namespace geograph::detail
