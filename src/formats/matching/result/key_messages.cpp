#include "formats/matching/result/key_messages.hpp"

#include "formats/matching/result/chance_matches.hpp"
#include "formats/matching/result/key_names.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// Whether a heading names some other ids than those that it was matched with.
bool names_other_ids(std::string_view heading, const std::string& used, const Map& map) {
  if (heading.empty() || heading == heading_for_any_ids) return false;
  const Column* const named = map.attributes.find(heading);
  const std::string year = geoid_year(heading);
  return (named != nullptr && named->name() != used) ||
         (is_digits(year) && is_digits(geoid_year(used)) && year != geoid_year(used));
}

/// Precincts that are numbered from 1 fit the map's row numbers, in whatever order its rows are.
bool takes_places_for_rows(const Reading& reading) {
  return reading.index->key().source == MapKey::Source::rows_from_one &&
         names_place(reading.file.heading(reading.key.parts[0].column));
}

/// Only the map's own ids, in a column whose heading does not object, go without saying.
void warn_of_keys(const Reading& reading, const Map& map, Warnings& warnings) {
  const Key& key = reading.key;
  const MapKey& map_key = reading.index->key();
  const std::string of_file = describe_file_key(reading);
  const std::string of_map = describe_map_key(reading, map);
  const std::string its_ids =
      key.uses(reading.file.first_column()) ? "its ids" : fmt::format("its ids, in {},", of_file);
  if (key.is_row_order()) {
    warnings.push_back(fmt::format(
        "it has no ids, so its {}s{} were taken for the map's units, in order", row_noun(reading),
        reading.file.layout().card.points() < 0 ? ", after the first as a header," : ""));
  } else if (takes_places_for_rows(reading)) {
    warnings.push_back(
        fmt::format("it was read by {} and {}, though its ids are headed as places. That is right "
                    "only if the map's rows are in the order of those numbers. {}",
                    of_file, of_map, remedy_for_key(map)));
  } else if (is_by_gis_numbers(reading) && !map_key.is_own(map)) {
    warnings.push_back(
        fmt::format("{} were matched with {}, but a GIS numbers the rows of each file anew. Check "
                    "that the table was exported from this map. {}",
                    its_ids, of_map, remedy_for_key(map)));
  } else if (!map_key.is_own(map)) {
    warnings.push_back(
        fmt::format("{} were matched with {}. {}", its_ids, of_map, remedy_for_key(map)));
  } else if (has_row_numbers(map) && map.ids_are_default && !map.attributes.columns().empty()) {
    const bool has_row_zero = std::ranges::count(reading.units, UnitId{0}) > 0;
    warnings.push_back(fmt::format(
        "{} were taken for the map's row numbers, from 0. Say so with ReadOptions::row_ids, "
        "or name a column with ReadOptions::id_column{}",
        its_ids, has_row_zero ? "" : ". It has no 0, so if it counts from 1, take 1 from each id"));
  } else if (key.traits().is_adjacent) {
    warnings.push_back(fmt::format("{} were joined to match {}", of_file, of_map));
  } else if (key.form == Key::Form::as_written &&
             names_other_ids(reading.file.heading(key.parts[0].column), map_key.name, map)) {
    warnings.push_back(
        fmt::format("{} was matched with {}. Check that they are the same ids", of_file, of_map));
  }
}

/// How the user can settle which of two readings is meant.
std::string_view remedy_for_tie(const Reading& a, const Reading& b, const Map& map) {
  if (a.key.is_row_order() || b.key.is_row_order()) return "Add a column with the map's ids";
  if (a.file.sheet().is_transposed() != b.file.sheet().is_transposed())
    return "Give the plans names that are not numbers";
  if (!is_same_way_round(a, b)) return "Save it as CSV";
  if (describe_map_key(a, map) != describe_map_key(b, map)) return remedy_for_key(map);
  if (a.index->key().name.empty()) return "Remove the other column";
  return "Remove the other column, or give the right one the name of the map's";
}

void warn_of_other_key(const Reading& winner, const Reading& second, const Map& map,
                       Warnings& warnings) {
  const std::string of_file = describe_file_key(winner);
  const std::string second_of_file = describe_file_key(second);
  warnings.push_back(
      fmt::format("it was read by {} and {}. {} with {} would fit too, and give another result. {}",
                  of_file, describe_map_key(winner, map),
                  second_of_file == of_file ? "The same" : "Matching " + second_of_file,
                  describe_map_key(second, map), remedy_for_tie(winner, second, map)));
}

bool differs_only_in_header(const Reading& winner, const Reading& second) {
  return second.file.has_header() && second.file.layout().header != winner.file.layout().header &&
         !disagree(winner, second);
}

void warn_of_data_like_header(const std::string& place, Warnings& warnings) {
  warnings.push_back(fmt::format(
      "{} was read as data, but would fit too as the header that pandas writes for columns "
      "without names. If it is that, remove it; if not, put a header of words above it",
      place));
}

void warn_of_other_header(const Reading& winner, const Reading& second, Warnings& warnings) {
  const Sheet& sheet = winner.file.sheet();
  const std::string other = sheet.place(second.file.layout().header.value_or(0));
  if (const std::optional<Index> header = winner.file.layout().header) {
    warnings.push_back(fmt::format(
        "{0} was taken for the header, but {1} would fit too. Remove the one that is not",
        sheet.place(*header), other));
  } else {
    warn_of_data_like_header(other, warnings);
  }
}

/// The first row that has a unit, if its cells are 0,1,2 and so on, as pandas calls columns that
/// have no names. It is surely data if it completes the table.
std::optional<Index> find_row_like_header(const Choice& choice) {
  const auto& [file, key, index, units, found, header_shortfall, is_spelled_alike] = choice.winner;
  const bool is_complete = choice.purpose != Purpose::links && found == index->ids().ids().size();
  if (file.has_header() || file.width() < 2 || is_complete) return std::nullopt;
  const auto has_unit = [](UnitId unit) { return unit != UnitId::EXTERIOR; };
  const auto row = static_cast<Index>(std::ranges::find_if(units, has_unit) - units.begin());
  const bool numbers_columns =
      std::ranges::all_of(std::views::iota(Index{0}, file.width()),
                          [&](Index c) { return file.cell(row, c) == std::to_string(c); });
  return numbers_columns && row + 1 < file.num_rows() ? std::optional(row) : std::nullopt;
}

}  // namespace

void warn_of_choice(const Choice& choice, const Map& map, Warnings& warnings) {
  const Reading& winner = choice.winner;
  if (winner.found == 0) return;
  if (!choice.other_sheets.empty())
    warnings.push_back(
        fmt::format("the table {} was read, but some of the map's ids are also in {}. Choose with "
                    "TableOptions::sheet",
                    shown(winner.file.sheet().name), examples_of(choice.other_sheets)));
  const std::vector<Reading>& seconds = choice.close_seconds;
  const auto by_key = std::ranges::find_if(seconds, std::bind_front(disagree, std::cref(winner)));
  if (by_key != seconds.end()) {
    warn_of_other_key(winner, *by_key, map, warnings);
  } else if (!choice.is_order_known || !winner.key.is_row_order()) {
    warn_of_keys(winner, map, warnings);
  }
  const auto by_header =
      std::ranges::find_if(seconds, std::bind_front(differs_only_in_header, std::cref(winner)));
  if (by_header != seconds.end()) {
    warn_of_other_header(winner, *by_header, warnings);
  } else if (const std::optional<Index> row = find_row_like_header(choice)) {
    warn_of_data_like_header(winner.file.place(*row), warnings);
  }
  warn_of_chance(choice, by_key != seconds.end(), map, warnings);
}

std::string doubt_about_key(const Reading& reading, const Map& map) {
  if (reading.index->key().is_own(map)) return {};
  return fmt::format(". Or the key is wrong, which was taken to be {} with {}. {}",
                     describe_file_key(reading), describe_map_key(reading, map),
                     remedy_for_key(map));
}

std::string_view remedy_for_key(const Map& map) {
  if (map.ids_are_default)
    return "For another key, name the map's column with ReadOptions::id_column, or use "
           "ReadOptions::row_ids";
  return has_row_numbers(map) ? "For another key, name the map's column with "
                                "ReadOptions::id_column, in place of ReadOptions::row_ids"
                              : "For another key, give its column to ReadOptions::id_column";
}

}  // namespace geograph::detail
