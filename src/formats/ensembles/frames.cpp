// Decodes one plan of an ensemble, from BEN or from JSON Lines.
//
// A BEN frame is run-length encoded. Two bytes give the widths, in bits, of a label and of a
// length, and the pairs follow with no padding, the highest bit first. plan_stream.cpp has already
// removed the frame's size and its count of repeats.
#include "formats/ensembles/frames.hpp"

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

void decode_ben(std::string_view frame, std::size_t most, std::vector<std::int64_t>& labels) {
  ByteReader in(frame, "its frame");
  const unsigned value_bits = in.read<std::uint8_t>();
  const unsigned length_bits = in.read<std::uint8_t>();
  if (value_bits > 32 || length_bits == 0 || length_bits > 32)
    throw_corrupt("its frame is damaged");
  const std::string_view bytes = in.rest();
  std::size_t next = 0;
  std::uint64_t held = 0;
  unsigned num_held = 0;
  const auto take = [&](unsigned bits) {
    for (; num_held < bits; num_held += 8)
      held = held << 8U | static_cast<unsigned char>(bytes[next++]);
    num_held -= bits;
    return held >> num_held & ((std::uint64_t{1} << bits) - 1);
  };
  // The padding may be long enough for a run, but its length is 0.
  for (std::size_t runs = 8 * bytes.size() / (value_bits + length_bits); runs > 0; --runs) {
    const auto value = static_cast<std::int64_t>(take(value_bits));
    const std::uint64_t length = take(length_bits);
    if (labels.size() + length > most)
      throw IoError(
          ErrorCode::invalid_table,
          fmt::format(
              "it has more units than the map's {}. Use the map that the plans were drawn on",
              most));
    labels.insert(labels.end(), length, value);
  }
}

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
  for (const dom::element value : dom::array(assignment)) {
    const auto label = label_in(value, options);
    if (!label) refuse_label(std::to_string(labels.size()), value);
    labels.push_back(*label);
  }
}

}  // namespace geograph::detail
