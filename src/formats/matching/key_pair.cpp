#include "formats/matching/key_pair.hpp"

#include "formats/matching/candidate_keys.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

bool names_map_column(std::string_view heading, const Map& map) {
  return !heading.empty() && heading != heading_for_any_ids &&
         map.attributes.find(heading) != nullptr;
}

}  // namespace

bool KeyPair::is_allowed() const {
  if (task.request.purpose == Purpose::links)
    return key.parts.size() == 1 && key.uses(leading_column(file));
  const std::optional<Index> wanted = file.find_column(task.request.not_a_key);
  return !wanted || !key.uses(*wanted);
}

std::string_view KeyPair::heading() const {
  return key.form == Key::Form::as_written || key.form == Key::Form::plain
             ? file.heading(key.parts[0].column)
             : "";
}

bool KeyPair::is_leading() const {
  const Index first = file.first_column();
  return key.uses(first) ||
         (key.uses(first + 1) &&
          (file.has_index() || file.find_column(task.request.not_a_key) == first));
}

bool KeyPair::is_by_rows() const {
  return map_key.source != MapKey::Source::columns && !is_by_ids();
}

bool KeyPair::is_named() const {
  if (key.is_joined() || key.is_same_geoid_as(map_key.key)) return true;
  if (heading().empty() || map_key.name.empty()) return false;
  // It sets the map's ids above its other keys. If those were chosen, it is as likely a mere count.
  if (heading() == heading_for_any_ids && map_key.source == MapKey::Source::ids &&
      task.map.ids_are_default && is_leading())
    return true;
  const Column* const column = task.map.attributes.find(heading());
  return column != nullptr ? column->name() == map_key.name
                           : lower_case(heading()) == lower_case(map_key.name);
}

bool KeyPair::is_named_as_key() const {
  return is_named() && (!names_property(heading()) || names_key(heading()));
}

bool KeyPair::names_other_key() const {
  // Once the map's ids have been chosen, none of its other columns is a key.
  return task.map.ids_are_default && names_map_column(heading(), task.map) && !is_named();
}

bool KeyPair::is_headed_as_key() const {
  if (is_added_by_gis(heading()) || (is_by_rows() && names_place(heading()))) return false;
  return names_key(heading()) && !names_map_column(heading(), task.map);
}

bool KeyPair::is_guess() const {
  if (key.is_joined()) return !is_own();
  if (key.form == Key::Form::padded) return true;
  return map_key.source == MapKey::Source::columns && !is_own() && !is_named() &&
         geoid_year(map_key.name).empty();
}

bool KeyPair::header_objects() const {
  // The numbers that a GIS gave to the file's rows need not be those that it gave to the map's.
  const auto has_the_ids = [&](Index c) {
    return !key.uses(c) && names_ids(file.heading(c), task.map) &&
           !(is_added_by_gis(file.heading(c)) && names_key(heading()));
  };
  return names_other_key() ||
         std::ranges::any_of(std::views::iota(Index{0}, file.width()), has_the_ids);
}

}  // namespace geograph::detail
