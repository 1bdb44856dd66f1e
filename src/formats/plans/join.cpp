// Bringing a table's columns, or one id, to a map's units.
#include <cmath>
#include <map>

#include "formats/common/numbers.hpp"
#include "formats/matching/result/matched_table.hpp"

namespace geograph {
namespace {

using namespace detail;

/// A code would lose its leading zeros, or its last digits.
bool is_code(std::string_view number) {
  const std::string_view digits = number.substr(number.starts_with('-') ? 1 : 0);
  return (digits.size() > 1 && digits[0] == '0' && is_digit(digits[1])) ||
         (digits.size() >= 16 && is_digits(digits));
}

/// The columns whose notation was guessed, for one warning about each kind of guess.
class Guesses {
 public:
  void add(const std::string& column, const Notation& notation) {
    if (notation.doubtful_cell.empty()) return;
    const std::pair kind(notation.doubtful_cell.find(',') != npos, notation.decimal_mark);
    guesses_.try_emplace(kind, Guess{notation}).first->second.columns.push_back(column);
  }

  void tell(Warnings& warnings) const {
    for (const auto& [kind, guess] : guesses_) warnings.push_back(guess.first.doubt(guess.columns));
  }

 private:
  struct Guess {
    Notation first;
    std::vector<std::string> columns{};
  };
  std::map<std::pair<bool, char>, Guess> guesses_;
};

/// Numbers, if all the cells that are not missing are; otherwise text. Where the format
/// `has_number_type`, numbers come in their shortest form, and only text has a zero after the
/// point.
Column typed_column(const std::string& name, std::span<const std::string_view> cells,
                    bool has_number_type, Guesses& guesses) {
  Notation notation = find_notation(cells);
  const auto is_text = [](std::string_view cell) {
    return cell.find('.') != npos && cell.ends_with('0');
  };
  if (has_number_type && notation.doubtful_cell.find('.') != npos &&
      std::ranges::none_of(cells, is_text))
    notation = {};
  Column column(name);
  for (const std::string_view cell : cells) {
    const std::string plain = notation.plain(cell).value_or("");
    const std::optional<double> number = parse_number(plain);
    if (number ? is_code(plain) : !is_missing(cell)) break;
    column.push_number(number.value_or(std::nan("")));
  }
  if (column.size() == cells.size()) {
    guesses.add(name, notation);
    return column;
  }
  column = Column(name);
  for (const std::string_view cell : cells)
    cell.empty() ? column.push_null() : column.push_text(cell);
  return column;
}

/// The cells of a column in those rows, and an empty one for `none`. Rows in another order than the
/// file's would miss the cache each time that a cell was read, so the text is copied to `storage`.
std::vector<std::string_view> gather_cells(const TableFile& file, Index column,
                                           std::span<const Index> rows, Buffer<char>& storage) {
  std::vector<std::string_view> cells(rows.size(), "");
  std::size_t size = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i] != none) cells[i] = file.sheet().cell(file.first_row() + rows[i], column);
    size += cells[i].size();
  }
  storage.resize(size);
  // About as many loads as a core can wait for at once.
  constexpr std::size_t lead = 16;
  char* next = storage.data();
  for (std::size_t i = 0; i < cells.size(); ++i) {
    preload(cells[std::min(i + lead, cells.size() - 1)].data());
    const std::string_view copy(next, cells[i].size());
    next = std::ranges::copy(cells[i], next).out;
    cells[i] = trim(copy);
  }
  return cells;
}

Table joined_with(const Table& of_map, const MatchedTable& matched, Warnings& warnings) {
  Table table = of_map;
  const TableFile& file = matched.file();
  const Key& key = matched.reading().key;
  const bool is_to_column = matched.reading().index->key().source == MapKey::Source::columns;
  const std::vector<Index> rows = matched.rows_of_units();
  if (!file.has_header())
    warnings.emplace_back("it has no header, so its columns are named column_2 and so on");
  Guesses guesses;
  Buffer<char> storage;
  for (const Index c : file.data_columns(warnings)) {
    const Column* const same_named = table.find(file.name(c));
    const bool is_taken = same_named != nullptr;
    const bool is_in_map = of_map.find(file.name(c)) != nullptr;
    // A part of the id, such as the county, is worth having unless the map has it. So is a later
    // column that served as the key only because one of the map's has the same values.
    const bool is_the_id = key.parts.size() == 1 && (!is_to_column || c == usual_id_column(file));
    if (key.uses(c) && (is_the_id || is_taken)) continue;
    const std::vector<std::string_view> cells = gather_cells(file, c, rows, storage);
    table.add(typed_column(file.name(c), cells, file.sheet().is_grid, guesses)
                  .renamed(is_taken ? same_named->name() : file.name(c)));
    if (is_taken)
      warnings.push_back(fmt::format(
          fmt::runtime(is_in_map ? "the map has a column {} already, so this file's is {}"
                                 : "it has several columns {}, so a later one is {}"),
          shown(file.name(c)), shown(table.columns().back().name())));
  }
  guesses.tell(warnings);
  return table;
}

}  // namespace

std::vector<std::string> join(Map& map, const std::filesystem::path& path,
                              const TableOptions& options) {
  Warnings warnings;
  naming_file_in_all(path, warnings, [&] {
    const MatchedTable matched(read_and_choose(path, map, options, {}, warnings), map, warnings);
    map.attributes = joined_with(map.attributes, matched, warnings);
  });
  return warnings;
}

struct IdLookup::Data {
  std::vector<std::string> ids;
  IdIndex index{collect<std::string_view>(ids)};
};

IdLookup::IdLookup(const Map& map) : data_(new Data{map.ids}) {}

std::optional<UnitId> IdLookup::find(std::string_view id) const {
  const auto match = data_ ? data_->index.find(id) : std::nullopt;
  return match && !match->ambiguous ? std::optional(match->unit) : std::nullopt;
}

}  // namespace geograph
