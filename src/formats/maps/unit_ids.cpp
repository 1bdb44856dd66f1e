// Chooses and finds the units' text ids. An id is looked up as it is written, and failing that by
// its value as a number, because spreadsheets drop leading zeros, and add decimal points and
// marks between the thousands.
#include "formats/maps/unit_ids.hpp"

#include "formats/common/numbers.hpp"

namespace geograph::detail {
namespace {

/// The digits of a whole number such as 19,001; else empty. A single point is taken for decimals.
std::string without_thousands_marks(std::string_view id) {
  if (is_digits(id) || !is_digit(id[0])) return {};
  const std::string plain =
      Notation{std::ranges::count(id, '.') > 1 ? ',' : '.'}.plain(id).value_or("");
  return is_digits(plain) ? plain : "";
}

/// Drops a summary level in front, as in 1000000US190010001001000.
std::string_view without_prefix(std::string_view id) {
  const std::size_t mark = id.empty() || !is_digit(id[0]) ? npos : id.substr(0, 9).find("US");
  return mark != npos && mark >= 5 && mark + 2 < id.size() ? id.substr(mark + 2) : id;
}

std::vector<std::string_view> as_sought(std::vector<std::string_view> ids) {
  for (std::string_view& id : ids) id = without_prefix(trim(id));
  return ids;
}

}  // namespace

std::string_view value_of(std::string_view id) {
  const std::size_t point = id.find_first_of(".,");
  if (point != npos && id.substr(point + 1) != "0" && id.substr(point + 1) != "00") return {};
  id = id.substr(id.starts_with('\'') ? 1 : 0, point - (id.starts_with('\'') ? 1 : 0));
  return is_digits(id) ? id.substr(std::min(id.find_first_not_of('0'), id.size() - 1))
                       : std::string_view{};
}

std::vector<std::string> row_numbers(std::size_t count) {
  std::vector<std::string> ids(count);
  for (std::size_t row = 0; row < count; ++row) ids[row] = std::to_string(row);
  return ids;
}

bool has_row_numbers(const Map& map) {
  return map.id_column.empty() && std::ranges::all_of(map.ids, [&](const std::string& id) {
           return id == fmt::format_int(&id - map.ids.data()).c_str();
         });
}

std::string geoid_year(std::string_view name) {
  std::string word = lower_case(name);
  std::erase(word, '_');
  if (!word.starts_with("geoid") || (word.size() > 5 && !is_digits(word.substr(5)))) return {};
  return word.size() == 5 ? "plain" : word.substr(std::max<std::size_t>(5, word.size() - 2));
}

const Column* find_geoid_column(const Table& table) {
  const auto columns = table.columns();
  const auto best =
      std::ranges::max_element(columns, {}, [](const Column& c) { return geoid_year(c.name()); });
  return best != columns.end() && !geoid_year(best->name()).empty() ? &*best : nullptr;
}

std::vector<std::string> ids_in(const Column& column, std::string_view other_remedy) {
  std::vector<std::string> ids(column.size());
  for (Index row = 0; row < ids.size(); ++row) ids[row] = trim(column[row].text());
  const TextIndex index({ids.begin(), ids.end()});
  for (Index row = 0; row < ids.size(); ++row) {
    const Index first = index.firsts()[row];
    if (first == row && !ids[row].empty()) continue;
    const std::string fault =
        first == row ? fmt::format("row {} has none", row)
                     : fmt::format("rows {} and {} both have {}", first, row, shown(ids[row]));
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format(
            "the map's ids in the column {} repeat or are missing: {}. Choose another column with "
            "ReadOptions::id_column, or {}",
            shown(column.name()), fault, other_remedy),
        first == row ? std::vector{UnitId{row}} : std::vector{UnitId{first}, UnitId{row}});
  }
  return ids;
}

IdIndex::IdIndex(std::vector<std::string_view> ids) : exact_(as_sought(std::move(ids))) {
  firsts_.reserve(exact_.texts().size());
  for (Index unit = 0; unit < exact_.texts().size(); ++unit)
    firsts_.emplace_back(exact_.texts()[unit].empty() ? unit : exact_.firsts()[unit]);
}

void IdIndex::prepare(std::span<const std::string_view> sought, Index likely) const {
  if (likely < ids().size() && ids()[likely] == sought[0]) return;
  exact_.prepare(as_sought({sought.begin(), sought.end()}));
}

std::optional<IdIndex::Match> IdIndex::find(std::string_view id, Index likely) const {
  id = without_prefix(trim(id));
  if (id.empty()) return std::nullopt;
  if (likely < ids().size() && ids()[likely] == id) return Match{firsts_[likely]};
  if (const Index found = exact_.find(id); found != none) return Match{UnitId{found}};
  const std::string ungrouped = without_thousands_marks(id);
  const std::string_view value = value_of(ungrouped.empty() ? id : ungrouped);
  if (value.empty()) return std::nullopt;
  const auto& by_value = by_value_.get([&] {
    auto made = std::make_shared<HashMap<std::string_view, Match>>(ids().size());
    for (Index unit = 0; unit < ids().size(); ++unit) {
      Match& match =
          made->try_emplace(value_of(ids()[unit]), Match{firsts_[unit], true}).first->second;
      match.ambiguous = match.ambiguous || match.unit != firsts_[unit];
    }
    return made;
  });
  const auto found = by_value.find(value);
  return found == by_value.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace geograph::detail
