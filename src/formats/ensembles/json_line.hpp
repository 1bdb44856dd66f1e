// One line of JSON, and its labels. A negative label is no district. All calls throw IoError.
#pragma once

#include "formats/matching/result/matched_table.hpp"

namespace geograph::detail {

/// A line of JSON that is keyed by id, as a table of ids and labels; nothing if it has a list.
std::optional<Sheet> keyed_line_as_sheet(std::string_view line);

/// Appends the labels of a line of JSON, in the order of the units. `keys` is how the file's first
/// line was matched, or null if that had a list.
void decode_json_line(std::string_view line, const Reading* keys, const TableOptions& options,
                      std::vector<std::int64_t>& labels);

}  // namespace geograph::detail
