#include "formats/plans/shared_keys.hpp"

#include <array>

#include "formats/tables/group_column.hpp"

namespace geograph::detail {
namespace {

/// The same terms over the file's columns and the map's, as they are written and by their values.
/// Without a `name`, the map's key is called after its columns.
void add_shared_key(std::span<const Term> terms, const TableFile& file, const Map& map,
                    std::vector<Candidates>& out, std::string name = {}) {
  Key in_file;
  Key in_map;
  for (const Term& term : terms) {
    const std::optional<Index> of_map = find_column(map.attributes, term.column);
    const std::optional<Index> of_file = file.find_heading(term.column);
    if (!of_map || !of_file) return;
    in_file.parts.push_back({*of_file, term.letters});
    in_map.parts.push_back({*of_map, term.letters});
  }
  if (name.empty()) name = in_map.name([&](Index c) { return map.attributes.columns()[c].name(); });
  for (const Key::Form form : {Key::Form::joined, Key::Form::joined_values}) {
    in_file.form = in_map.form = form;
    out.push_back({MapKey(in_map, name), {in_file}});
  }
}

}  // namespace

std::vector<Candidates> list_keys_by_id_terms(const TableFile& file, const Map& map) {
  std::vector<Candidates> out;
  const std::vector<Term> terms = terms_of(map.id_column, map.attributes);
  if (terms.size() > 1 || terms[0].letters > 0)
    add_shared_key(terms, file, map, out, map.id_column);
  return out;
}

std::vector<Candidates> list_shared_keys(const TableFile& file, const Map& map) {
  if (!map.ids_are_default) return {};
  std::vector<Candidates> out;
  std::vector<Term> shared;
  for (Index c = 0; c < std::min(file.width(), most_headings) && shared.size() < most_parts; ++c) {
    if (!file.heading(c).empty() && map.attributes.find(file.heading(c)) != nullptr)
      shared.push_back({file.heading(c)});
  }
  for (std::size_t second = 1; second < shared.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first)
      add_shared_key(std::array{shared[first], shared[second]}, file, map, out);
  }
  for (std::size_t count = 3; count <= shared.size(); ++count)
    add_shared_key(std::span(shared).first(count), file, map, out);
  return out;
}

}  // namespace geograph::detail
