// Tables in JSON: the plans that Districtr saves, an object that gives each id a label, an array of
// rows as the Census API answers, and pandas' records, columns or index.
#include <simdjson.h>

#include <map>

#include "formats/common/cells.hpp"
#include "formats/common/file_kind.hpp"
#include "formats/common/json_parse.hpp"
#include "formats/common/json_scan.hpp"
#include "formats/tables/json_records.hpp"
#include "formats/tables/read_sheets.hpp"
#include "geograph/detail/base/hash.hpp"
#include "geograph/detail/io/bytes.hpp"

namespace geograph::detail {
namespace {

namespace dom = simdjson::dom;

[[noreturn]] void refuse_json() {
  throw IoError(ErrorCode::unsupported_format,
                "it is JSON, but no map, no plan from Districtr, no object of ids and districts, "
                "and no array of rows or records. Save it as CSV");
}

std::string json_cell(dom::element value) {
  if (value.is_string()) return std::string(trim(value.get_string().value()));
  if (value.type() == dom::element_type::DOUBLE) return fmt::to_string(value.get_double().value());
  return value.is_null() ? "" : simdjson::minify(value);
}

Sheet start_plan(std::string_view id_heading) {
  Sheet sheet;
  sheet.starts_with_header = true;
  sheet.add_row({id_heading, "district"});
  return sheet;
}

/// Districtr counts its districts from 0. It shows them from 1, unless `parts` says otherwise.
class DistrictrLabels {
 public:
  explicit DistrictrLabels(dom::element plan) {
    dom::array parts;
    if (plan["parts"].get(parts) != simdjson::SUCCESS) return;
    for (const dom::element part : parts) {
      std::int64_t id = 0;
      if (dom::element shown; part["id"].get(id) == simdjson::SUCCESS &&
                              part["displayNumber"].get(shown) == simdjson::SUCCESS &&
                              !shown.is_null())
        shown_[id] = json_cell(shown);
    }
  }

  std::string operator()(dom::element part) const {
    if (std::int64_t number = 0; part.get(number) == simdjson::SUCCESS) {
      if (const auto found = shown_.find(number); found != shown_.end()) return found->second;
      return number < 0 ? "" : fmt::to_string(static_cast<std::uint64_t>(number) + 1);
    }
    if (part.is_string() || part.is_null()) return json_cell(part);
    throw_corrupt(
        fmt::format("the district {} is not a whole number", shown(simdjson::minify(part))));
  }

 private:
  std::map<std::int64_t, std::string> shown_;
};

/// The name of the column that has the ids. Some plans give it only in their record of the units.
std::string_view id_heading_of(dom::element plan) {
  for (const std::string_view place : {"/idColumn/key", "/units/idColumn/key"}) {
    if (std::string_view key; plan.at_pointer(place).get(key) == simdjson::SUCCESS) return key;
  }
  return "unit";
}

Sheet parse_districtr(dom::element plan, dom::object assignment) {
  Sheet sheet = start_plan(id_heading_of(plan));
  const DistrictrLabels label_of(plan);
  for (const auto [id, value] : assignment) {
    if (dom::array parts; value.get(parts) == simdjson::SUCCESS) {
      for (const dom::element part : parts) sheet.add_row({id, label_of(part)});
    } else {
      sheet.add_row({id, label_of(value)});
    }
  }
  return sheet;
}

/// A row for each member, and a column for each name in any of them, in the order of first use.
Sheet rows_of_members(dom::object members) {
  Sheet sheet;
  sheet.starts_with_header = sheet.is_grid = sheet.is_either_way_round = true;
  sheet.add_cell({});
  HashMap<std::string_view, std::size_t> columns;
  std::size_t rows = 0;
  std::size_t values = 0;
  for (const auto [key, member] : members) {
    if (!member.is_object()) refuse_json();
    ++rows;
    for (const auto [name, value] : dom::object(member)) {
      if (columns.try_emplace(name, columns.size()).second) sheet.add_cell(name);
      ++values;
    }
  }
  sheet.end_row(0);
  check_table_size(rows * columns.size(), 1, values);
  for (const auto [key, member] : members) {
    std::vector<std::string> cells(columns.size());
    for (const auto [name, value] : dom::object(member)) {
      std::string& cell = cells[columns[name]];
      if (const std::string earlier = std::exchange(cell, json_cell(value));
          !earlier.empty() && earlier != cell)
        throw IoError(ErrorCode::invalid_table,
                      fmt::format("{} has two values for {}. Remove one", shown(key), shown(name)));
    }
    sheet.add_cell(key);
    for (const std::string& cell : cells) sheet.add_cell(cell);
    sheet.end_row(sheet.size());
  }
  return sheet;
}

bool has_digits_in_all_keys(dom::object object) {
  for (const auto [key, value] : object) {
    if (std::ranges::none_of(key, is_digit)) return false;
  }
  return true;
}

/// pandas writes an object for each column or, with orient="index", for each row. Only a map can
/// settle which it is. Until then they are columns, unless there are too many, or they outnumber
/// their members and only they have names like ids.
Sheet parse_nested(dom::object members) {
  Sheet sheet = rows_of_members(members);
  const dom::object first(members.begin().value());
  const bool are_rows = members.size() > first.size() &&
                        (members.size() >= limits::columns ||
                         (has_digits_in_all_keys(members) && !has_digits_in_all_keys(first)));
  return are_rows ? sheet : sheet.with_axes_swapped();
}

/// Whether `assignment` is one column of a data frame, beside others with the same index.
bool is_among_columns(dom::object assignment, dom::element root) {
  const dom::object members(root);
  if (members.size() < 2 || assignment.size() == 0) return false;
  for (const auto [name, member] : members) {
    if (member[assignment.begin().key()].error() != simdjson::SUCCESS) return false;
  }
  return true;
}

/// JSON Lines as one array.
std::string as_array(std::string_view lines) {
  std::string array = "[";
  while (!lines.empty()) {
    const std::size_t end = std::min(lines.find('\n'), lines.size() - 1) + 1;
    const std::string_view text = trim(lines.substr(0, end));
    lines.remove_prefix(end);
    if (!text.empty()) array.append(array.size() > 1 ? "," : "").append(text);
  }
  return array + ']';
}

Sheet parse_pairs(dom::object members) {
  Sheet sheet = start_plan("unit");
  for (const auto [id, value] : members) {
    if (value.is_object() || value.is_array()) refuse_json();
    sheet.add_row({id, json_cell(value)});
  }
  return sheet;
}

Sheet parse_object(dom::element root) {
  dom::object members;
  if (root["assignment"].get(members) == simdjson::SUCCESS && !is_among_columns(members, root)) {
    // A sampler's line has its step beside the plan, and its labels are meant as they are.
    const bool is_sample = root["sample"].is_number() || root["step"].is_number();
    return is_sample ? parse_pairs(members) : parse_districtr(root, members);
  }
  if (root["plan"]["assignment"].get(members) == simdjson::SUCCESS)
    return parse_districtr(root["plan"].value(), members);
  if (root.get(members) != simdjson::SUCCESS) refuse_json();
  if (members.size() > 0 && members.begin().value().is_object()) return parse_nested(members);
  return parse_pairs(members);
}

Sheet parse_rows(dom::array rows) {
  Sheet sheet;
  sheet.is_grid = true;
  Index line = 0;
  for (const dom::element row : rows) {
    dom::array cells;
    if (row.get(cells) != simdjson::SUCCESS) refuse_json();
    for (const dom::element cell : cells) sheet.add_cell(json_cell(cell));
    sheet.end_row(++line);
  }
  return sheet;
}

/// Whether a value starts here, and not a {GUID} or a log's [INFO].
bool opens_json(std::string_view text) {
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  const char next = first_mark(text.substr(1));
  return next == '"' || (text[0] == '[' && (next == '[' || next == '{' || is_digit(next)));
}

/// From the first line that starts a whole value, be it that line or all the rest, to the last
/// closing bracket. It is empty if there is none.
std::string_view find_json_below_text(std::string_view text) {
  // Each try may read to the end, and a log seldom has a bracket that it does not close.
  int tries_at_rest = 4;
  // `find_last_of` would make a call for each byte of a large table.
  text = text.substr(0, std::max(text.rfind(']') + 1, text.rfind('}') + 1));
  dom::parser parser;
  dom::element root;
  const auto parses = [&](std::string_view json) {
    return parse_json(json, parser, root) == simdjson::SUCCESS;
  };
  for (std::size_t end = text.find('\n'); end != npos; end = text.find('\n', end + 1)) {
    const std::string_view rest = text.substr(end + 1);
    if (!opens_json(rest)) continue;
    const std::string_view line = trim(rest.substr(0, rest.find('\n')));
    const bool is_left_open = line.ends_with(',') || line.ends_with('[') || line.ends_with('{');
    if (is_left_open ? tries_at_rest-- > 0 && parses(rest) : parses(line)) return rest;
  }
  return {};
}

}  // namespace

Sheet parse_records(dom::array records) {
  Sheet sheet;
  sheet.starts_with_header = true;
  sheet.is_grid = true;
  std::map<std::string_view, std::size_t> columns;
  std::size_t values = 0;
  for (const dom::element record : records) {
    if (!record.is_object()) refuse_json();
    if (record["assignment"].is_array() || record["assignment"].is_object())
      throw IoError(
          ErrorCode::unsupported_format,
          "it is a list of whole plans. Score it as an ensemble, with a plan on each "
          "line and no brackets around them, in a file that is plain or gzipped, and not zipped");
    for (const auto [name, value] : dom::object(record)) {
      if (columns.try_emplace(name, columns.size()).second) sheet.add_cell(name);
      ++values;
    }
  }
  sheet.end_row(0);
  check_table_size(records.size(), columns.size(), values);
  Index line = 0;
  for (const dom::element record : records) {
    std::vector<std::string> cells(columns.size());
    for (const auto [name, value] : dom::object(record)) cells[columns.at(name)] = json_cell(value);
    for (const std::string& cell : cells) sheet.add_cell(cell);
    sheet.end_row(++line);
  }
  return sheet;
}

void check_for_json_below_text(std::string_view text, Warnings& warnings) {
  const std::string_view json = find_json_below_text(text);
  if (json.empty()) return;
  // JSON that is the lesser part of a file may be a note on a real table.
  if (2 * json.size() < text.size()) {
    warnings.push_back(
        fmt::format("line {} starts JSON, but the file was read as delimited text. If the JSON is "
                    "the data, remove the other lines; if not, remove the JSON",
                    line_of(text, json)));
    return;
  }
  throw IoError(ErrorCode::unsupported_format,
                fmt::format("it has JSON from line {} on, and other text too. Remove the lines "
                            "that are not JSON",
                            line_of(text, json)));
}

Sheet parse_json_table(std::string_view json) {
  std::string storage;
  Warnings warnings;
  json = decode_file(json, {}, storage, warnings);
  dom::parser parser;
  dom::element root;
  if (parse_json(json, parser, root) != simdjson::SUCCESS &&
      parse_json(as_array(json), parser, root) != simdjson::SUCCESS)
    throw IoError(
        ErrorCode::unsupported_format,
        "it starts as JSON does, but is cut off or damaged. Export it again, or save it as CSV");
  dom::array rows;
  Sheet sheet = root.get(rows) != simdjson::SUCCESS ? parse_object(root)
                : rows.at(0).is_object()            ? parse_records(rows)
                                                    : parse_rows(rows);
  sheet.warnings = std::move(warnings);
  return sheet;
}

}  // namespace geograph::detail
