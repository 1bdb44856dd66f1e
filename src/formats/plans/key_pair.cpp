#include "formats/plans/key_pair.hpp"

#include "formats/plans/candidate_keys.hpp"

namespace geograph::detail {
namespace {

/// Once the map's ids have been chosen, none of its other columns is a key.
bool names_other_key(const KeyPair& pair) {
  return pair.map.ids_are_default && pair.names_map_column() && !pair.is_named();
}

}  // namespace

std::string_view KeyPair::heading() const {
  return key.form == Key::Form::as_written || key.form == Key::Form::plain
             ? file.heading(key.parts[0].column)
             : "";
}

bool KeyPair::is_leading() const {
  const Index first = file.first_column();
  return key.uses(first) ||
         (key.uses(first + 1) && (file.has_index() || file.find_column(not_a_key) == first));
}

bool KeyPair::is_by_rows() const {
  return map_key.source != MapKey::Source::columns && !is_by_ids();
}

bool KeyPair::is_named() const {
  if (key.is_joined() || key.is_same_geoid_as(map_key.key)) return true;
  if (heading().empty() || map_key.name.empty()) return false;
  // It sets the map's ids above its other keys. If those were chosen, it is as likely a mere count.
  if (heading() == heading_for_any_ids && map_key.source == MapKey::Source::ids &&
      map.ids_are_default && is_leading())
    return true;
  const Column* const column = map.attributes.find(heading());
  return column != nullptr ? column->name() == map_key.name
                           : lower_case(heading()) == lower_case(map_key.name);
}

bool KeyPair::names_map_column() const {
  return !heading().empty() && heading() != heading_for_any_ids &&
         map.attributes.find(heading()) != nullptr;
}

bool KeyPair::is_guess() const {
  if (key.is_joined()) return !map_key.is_own(map);
  if (key.form == Key::Form::padded) return true;
  return map_key.source == MapKey::Source::columns && !map_key.is_own(map) && !is_named() &&
         geoid_year(map_key.name).empty();
}

bool KeyPair::header_objects() const {
  const auto has_the_ids = [&](Index c) { return !key.uses(c) && names_ids(file.heading(c), map); };
  return names_other_key(*this) ||
         std::ranges::any_of(std::views::iota(Index{0}, file.width()), has_the_ids);
}

double KeyPair::trust() const {
  const bool is_own = map_key.is_own(map);
  if (is_named()) return is_own ? trust_in_named_ids : trust_in_named_column;
  return is_own && !names_other_key(*this) ? trust_in_ids : trust_in_guess;
}

}  // namespace geograph::detail
