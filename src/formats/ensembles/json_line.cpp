// Decodes one plan of an ensemble in JSON Lines.
#include "formats/ensembles/json_line.hpp"

#include <simdjson.h>
#include <cmath>

#include "formats/common/json_parse.hpp"
#include "formats/plans/labels.hpp"
#include "geograph/detail/io/bytes.hpp"

namespace geograph::detail {
namespace {

namespace dom = simdjson::dom;

/// A line's "assignment"; or else the line itself, if it is a list or has only ids and labels.
dom::element parse_assignment(std::string_view line, dom::parser& parser) {
  dom::element root;
  if (parse_json(line, parser, root) != simdjson::SUCCESS)
    throw_corrupt("its line is cut off, or is not JSON");
  const auto is_nested = [](dom::element value) { return value.is_array() || value.is_object(); };
  if (dom::element member; root["assignment"].get(member) == simdjson::SUCCESS) {
    if (is_nested(member)) return member;
  } else if (dom::object members; root.get(members) == simdjson::SUCCESS) {
    bool is_flat = members.size() > 0;
    for (const auto [id, value] : members) is_flat = is_flat && !is_nested(value);
    if (is_flat) return root;
  } else if (root.is_array()) {
    return root;
  }
  throw IoError(ErrorCode::invalid_table,
                R"(its line has no list of districts. Write {"assignment": [...]}, a plan a line)");
}

/// A whole number, however it is written; nothing for any other value.
std::optional<std::int64_t> label_in(dom::element value, const TableOptions& options) {
  if (std::int64_t label = 0; value.get(label) == simdjson::SUCCESS) return label;
  double number = 0.5;
  if (std::string_view text; value.get(text) == simdjson::SUCCESS) {
    if (is_no_district(text, options)) return -1;
    number = parse_number(trim(text)).value_or(number);
  } else if (value.get(number) != simdjson::SUCCESS) {
    return value.is_null() ? std::optional<std::int64_t>(-1) : std::nullopt;
  }
  if (number != std::floor(number) || std::abs(number) > 1e15) return std::nullopt;
  return static_cast<std::int64_t>(number);
}

/// The usual list, with no call for each label. Returns false, and no labels, for any other.
GEOGRAPH_FLATTEN bool read_plain_integers(dom::array list, std::vector<std::int64_t>& labels) {
  for (const dom::element value : list) {
    if (value.get(labels.emplace_back()) == simdjson::SUCCESS) continue;
    labels.clear();
    return false;
  }
  return true;
}

[[noreturn]] void refuse_label(const std::string& unit, dom::element value) {
  throw IoError(
      ErrorCode::invalid_table,
      fmt::format("unit {} has {} for its district. Write whole numbers, or null for none", unit,
                  shown(value.is_string() ? std::string(value.get_string().value())
                                          : simdjson::minify(value))));
}

void decode_keyed(dom::object members, const Reading& keys, const TableOptions& options,
                  std::vector<std::int64_t>& labels) {
  const IdIndex& ids = keys.index->ids();
  std::vector<std::optional<std::int64_t>> given(ids.firsts().size());
  std::string storage;
  Index row = 0;
  for (const dom::key_value_pair member : members) {
    const auto match = ids.find(keys.key.id([&](Index) { return member.key; }, storage), row++);
    if (!match || match->ambiguous) continue;
    const auto label = label_in(member.value, options);
    if (!label) refuse_label(shown(member.key), member.value);
    if (std::exchange(given[match->unit.value], label).value_or(*label) == *label) continue;
    throw IoError(ErrorCode::invalid_table,
                  fmt::format("the id {} is given two districts. Remove one", shown(member.key)));
  }
  for (const UnitId first : ids.firsts()) labels.push_back(given[first.value].value_or(-1));
}

}  // namespace

std::optional<Sheet> keyed_line_as_sheet(std::string_view line) {
  dom::parser parser;
  dom::object members;
  if (parse_assignment(line, parser).get(members) != simdjson::SUCCESS) return std::nullopt;
  Sheet sheet;
  sheet.starts_with_header = true;
  sheet.add_row({"unit", "district"});
  for (const auto [id, value] : members) {
    sheet.add_cell(id);
    sheet.add_cell(simdjson::minify(value));
    sheet.end_row(1);
  }
  return sheet;
}

void decode_json_line(std::string_view line, const Reading* keys, const TableOptions& options,
                      std::vector<std::int64_t>& labels) {
  dom::parser parser;
  const dom::element assignment = parse_assignment(line, parser);
  if (assignment.is_object()) {
    if (keys == nullptr)
      throw IoError(ErrorCode::invalid_table,
                    "it is keyed by id, but the first plan is a list. Write them all alike");
    decode_keyed(dom::object(assignment), *keys, options, labels);
    return;
  }
  if (read_plain_integers(dom::array(assignment), labels)) return;
  for (const dom::element value : dom::array(assignment)) {
    const auto label = label_in(value, options);
    if (!label) refuse_label(std::to_string(labels.size()), value);
    labels.push_back(*label);
  }
}

}  // namespace geograph::detail
