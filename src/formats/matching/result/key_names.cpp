#include "formats/matching/result/key_names.hpp"

namespace geograph::detail {

std::string describe_file_key(const Reading& reading) {
  const auto& [form, parts, mark] = reading.key;
  if (form == Key::Form::position) return fmt::format("the order of its {}s", row_noun(reading));
  if (reading.file.sheet().is_transposed()) return "the ids along its top";
  if (reading.file.has_index() && reading.key == Key(reading.file.first_column()))
    return "its index";
  const std::string names = reading.key.name([&](Index c) { return reading.file.name(c); });
  return fmt::format("its column{} {}", parts.size() > 1 ? "s" : "", shown(names));
}

std::string describe_map_key(const Reading& reading, const Map& map) {
  const MapKey& key = reading.index->key();
  if (!key.name.empty()) return "the map's column " + shown(key.name);
  if (key.source == MapKey::Source::ids && !has_row_numbers(map)) return "the map's ids";
  return fmt::format("the map's row numbers, counted from {}",
                     key.source == MapKey::Source::rows_from_one ? 1 : 0);
}

std::string_view row_noun(const Reading& reading) {
  return reading.file.sheet().is_transposed() ? "column" : "row";
}

}  // namespace geograph::detail
