#include "formats/plans/precedence.hpp"

#include "formats/plans/frame_index.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

Target target_of(const KeyPair& pair, bool outranks_index) {
  if (!pair.is_by_rows()) return pair.is_by_ids() ? Target::ids : Target::column;
  const bool is_where_expected =
      pair.file.has_index() ? pair.is_index() || outranks_index : pair.is_leading();
  const bool are_its_ids = pair.map_key.source == MapKey::Source::ids;
  return is_where_expected && are_its_ids ? Target::ids : Target::row_numbers;
}

}  // namespace

Precedence precedence_of(const Reading& reading, const KeyPair& pair, bool outranks_index) {
  const auto& [file, key, index, units, found] = reading;
  return {.units_found = found,
          .uses_every_row = file.sheet().size() <= found + 1,
          .is_upright = !file.sheet().is_transposed(),
          .has_key_cells = !key.is_row_order(),
          .has_like_names = !pair.is_named() && names_same_place(pair.heading(), pair.map_key.name),
          .target = target_of(pair, outranks_index),
          .is_ahead_of_index = outranks_index || leading_column(file) == file.first_column(),
          .leftness = none - (key.is_row_order() ? 0 : key.parts[0].column),
          .follows_index = follows_index(reading)};
}

}  // namespace geograph::detail
