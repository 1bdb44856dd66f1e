// Keys: the ways in which a row of a table, or a unit of a map, can be given an id.
#pragma once

#include <memory>

#include "formats/maps/unit_ids.hpp"

namespace geograph::detail {

/// A recipe for an id, from the cells of one row.
struct Key {
  enum class Form {
    /// One cell.
    as_written,
    /// One cell, as `plain_value` gives it.
    plain,
    /// One cell with a number, without the X or V that R puts before it to name a column.
    from_r,
    /// One cell with NHGIS's id, which becomes the Census Bureau's.
    gisjoin,
    /// Cells one after another, each with zeros in front up to its `size`, and `mark` between them.
    padded,
    /// The same, where the headings name the parts of a GEOID.
    census_parts,
    /// Cells with plus signs between them, each cut to its `size` unless that is 0.
    joined,
    /// The same, with each as `plain_value` gives it.
    joined_values,
    /// No cell: the row's number.
    position
  };
  struct Part {
    Index column;
    std::size_t size = 0;
    friend bool operator==(const Part&, const Part&) = default;
  };

  Form form;
  std::vector<Part> parts;
  std::string mark{};

  /// With no parts yet.
  explicit Key(Form of_parts = Form::as_written) : form(of_parts) {}
  explicit Key(Index column, Form of_cell = Form::as_written) : form(of_cell), parts(1, {column}) {}

  /// What the rules need to know of a form.
  struct Traits {
    /// Its id is what one column holds, so the column's heading speaks of it.
    bool has_heading = false;
    /// It is made of columns that the map has too.
    bool is_joined = false;
    /// It is one of the many ways to spell an id from adjacent columns.
    bool is_adjacent = false;
    /// A column of counts or districts could be taken for it.
    bool may_be_count = false;
  };
  [[nodiscard]] Traits traits() const;
  [[nodiscard]] bool is_row_order() const { return form == Form::position; }
  [[nodiscard]] bool uses(Index column) const {
    return std::ranges::count(parts, column, &Part::column) > 0;
  }
  /// Whether both are made of the parts of one kind of GEOID.
  [[nodiscard]] bool is_same_geoid_as(const Key& other) const {
    return form == Form::census_parts && other.form == form &&
           std::ranges::equal(parts, other.parts, {}, &Part::size, &Part::size);
  }
  /// The id of the row whose cells `cell_in(column)` gives; empty if a part is. It may be a view of
  /// `storage`. The form must not be `position`.
  template <class CellIn>
  std::string_view id(CellIn cell_in, std::string& storage) const {
    if (form == Form::as_written) return trim(cell_in(parts[0].column));
    storage.clear();
    for (const Part& part : parts) {
      const std::string_view cell = trim(cell_in(part.column));
      if (cell.empty()) return {};
      append(cell, part.size, storage);
    }
    return storage;
  }
  /// Such as COUNTY+PRECINCT, where `name_of(column)` gives each part's name.
  template <class NameOf>
  [[nodiscard]] std::string name(NameOf name_of) const {
    std::string names;
    for (const Part& part : parts)
      names.append(names.empty() ? "" : "+").append(name_of(part.column));
    return names;
  }

  friend bool operator==(const Key&, const Key&) = default;

 private:
  void append(std::string_view cell, std::size_t size, std::string& id) const;
};

/// The 7 of a cell such as "Precinct 7" or "PCT 007"; or else empty.
std::string_view number_of_precinct(std::string_view cell);

/// A cell without what offices differ in: a number's leading zeros and a word "Precinct" before it,
/// and a name's capitals and a last word "County" or "Parish".
std::string plain_value(std::string_view cell);

/// Whether a cell is like X19001 or V7.
bool is_from_r(std::string_view cell);

/// Whether a cell is like G19000100001001000.
bool is_gisjoin(std::string_view cell);

/// Where a map's side of a match comes from.
struct MapKey {
  enum class Source { ids, columns, rows_from_zero, rows_from_one };

  Source source;
  /// The column, or several with plus signs between them; empty for row numbers.
  std::string name;
  /// For `columns`, over the map's attributes.
  Key key;

  explicit MapKey(Source from, std::string called = {}) : source(from), name(std::move(called)) {}
  MapKey(Key of_columns, std::string called)
      : source(Source::columns), name(std::move(called)), key(std::move(of_columns)) {}

  /// Whether it gives the map's own ids, as they are or from their columns in another form.
  [[nodiscard]] bool is_own(const Map& map) const {
    return source == Source::ids || (source == Source::columns && name == map.id_column);
  }
};

/// Finds a map's units by one of its keys. The map must outlive it.
class UnitIndex {
 public:
  UnitIndex(const Map& map, MapKey key);

  [[nodiscard]] const MapKey& key() const { return key_; }
  [[nodiscard]] const IdIndex& ids() const { return ids_; }
  /// How many different ids there are.
  [[nodiscard]] std::size_t num_distinct() const { return num_distinct_; }
  /// Whether the ids are so short that any column of counts or districts may fit some by chance.
  [[nodiscard]] bool has_small_numbers() const { return has_small_numbers_; }

 private:
  [[nodiscard]] std::vector<std::string_view> spell_ids(const Map& map);

  MapKey key_;
  /// The ids that the map does not hold as they are.
  std::vector<std::string> spelled_;
  IdIndex ids_;
  std::size_t num_distinct_ = 0;
  bool has_small_numbers_ = false;
};

}  // namespace geograph::detail
