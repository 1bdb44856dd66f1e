// The plans that Districtr saves.
#include <simdjson.h>

#include "formats/tables/sheet.hpp"
#include "geograph/detail/io/bytes.hpp"

namespace geograph::detail {
namespace {

/// Districtr counts its districts from 0, and shows them from 1.
std::string label_of(simdjson::dom::element part) {
  if (std::int64_t number = 0; part.get(number) == simdjson::SUCCESS)
    return number < 0 ? "" : fmt::to_string(static_cast<std::uint64_t>(number) + 1);
  if (part.is_string()) return std::string(part.get_string().value());
  if (part.is_null()) return "";
  throw_corrupt(
      fmt::format("the district {} is not a whole number", shown(simdjson::minify(part))));
}

}  // namespace

Sheet parse_districtr(std::string_view json) {
  std::string storage;
  Warnings ignored;
  json = decode_file(json, {}, storage, ignored);
  simdjson::dom::parser parser;
  simdjson::dom::element root;
  simdjson::dom::object assignment;
  if (parser.parse(json.data(), json.size()).get(root) != simdjson::SUCCESS ||
      (root["assignment"].get(assignment) != simdjson::SUCCESS &&
       root["plan"]["assignment"].get(assignment) != simdjson::SUCCESS)) {
    throw IoError(ErrorCode::unsupported_format,
                  "it is JSON, but no plan from Districtr, whose \"assignment\" gives each id a "
                  "district. Save it as CSV");
  }
  std::string_view key;
  if (root["idColumn"]["key"].get(key) != simdjson::SUCCESS &&
      root["plan"]["idColumn"]["key"].get(key) != simdjson::SUCCESS)
    key = "unit";
  Sheet sheet;
  sheet.starts_with_header = true;
  const auto add_row = [&](std::string_view id, std::string_view label) {
    sheet.add_cell(id);
    sheet.add_cell(label);
    sheet.end_row(sheet.size());
  };
  add_row(key, "district");
  for (const auto [id, value] : assignment) {
    if (simdjson::dom::array parts; value.get(parts) == simdjson::SUCCESS) {
      for (const simdjson::dom::element part : parts) add_row(id, label_of(part));
    } else {
      add_row(id, label_of(value));
    }
  }
  return sheet;
}

}  // namespace geograph::detail
