// Parses JSON as common writers write it, which is not always as the standard has it.
#pragma once

#include <simdjson.h>

#include "formats/common/json_scan.hpp"
#include "geograph/error.hpp"

namespace geograph::detail {

/// One value, which lives in `parser`. Only text that simdjson refuses is copied, and tried again
/// as `with_plain_numbers` gives it. Text that is too large or too deep may be valid, so that
/// throws and is not returned as a fault of the text.
inline simdjson::error_code parse_json(std::string_view json, simdjson::dom::parser& parser,
                                       simdjson::dom::element& root) {
  simdjson::error_code error = parser.parse(json.data(), json.size()).get(root);
  if (error != simdjson::SUCCESS && error != simdjson::MEMALLOC)
    error = parser.parse(with_plain_numbers(json)).get(root);
  if (error == simdjson::MEMALLOC) throw std::bad_alloc();
  if (error == simdjson::DEPTH_ERROR)
    throw IoError(ErrorCode::limit_exceeded,
                  fmt::format("its JSON is nested over {} deep. Flatten it, or export it again",
                              parser.max_depth()));
  return error;
}

}  // namespace geograph::detail
