// Parses JSON as common writers write it, which is not always as the standard has it.
#pragma once

#include <simdjson.h>

#include "formats/common/json_scan.hpp"

namespace geograph::detail {

/// One value, which lives in `parser`. Only text that simdjson refuses is copied, and tried again
/// as `with_plain_numbers` gives it.
inline simdjson::error_code parse_json(std::string_view json, simdjson::dom::parser& parser,
                                       simdjson::dom::element& root) {
  if (parser.parse(json.data(), json.size()).get(root) == simdjson::SUCCESS)
    return simdjson::SUCCESS;
  return parser.parse(with_plain_numbers(json)).get(root);
}

}  // namespace geograph::detail
