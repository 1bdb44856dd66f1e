// From a table's file to its sheets. All calls throw IoError, and leave it to the caller to name
// the file.
#pragma once

#include <ranges>

#include "formats/common/archive.hpp"
#include "formats/tables/sheet.hpp"

namespace geograph::detail {

/// A workbook or a zip with more tables than this needs one to be named.
inline constexpr std::size_t most_sheets = 256;

/// The sheets of a workbook or the tables of a zip, or only the one that `part` names; of any other
/// file, its one sheet. The format is told by the content. There is at least one, and none is
/// empty. `path` serves to find a dBASE file's code page.
std::vector<Sheet> read_sheets(Source source, const std::filesystem::path& path,
                               std::string_view part, Warnings& warnings);

inline std::vector<std::string> names_of(std::span<const Sheet> sheets) {
  return collect<std::string>(sheets | std::views::transform(&Sheet::name));
}

/// Throws the error that asks for one of the sheets, after `reason`.
[[noreturn]] void ask_for_sheet(std::span<const std::string> names, std::string_view reason);

/// Sheets are all held at once while they are compared. Before another is added to `read`, this
/// asks for one of `names` if those take too much memory already.
void check_room_for_sheet(std::span<const Sheet> read, std::span<const std::string> names);

/// Works out the encoding, and how the cells are parted.
Sheet parse_delimited(std::string_view bytes);
/// Hidden and empty sheets are read only by name.
std::vector<Sheet> parse_workbook(const Archive& zip, std::string_view sheet);
/// A plan from Districtr, an object of ids and labels, or an array of rows or of records.
Sheet parse_json_table(std::string_view json);
/// Throws if decoded text is JSON below a comment or a log, as its commas would pass for a table's.
/// It only warns if the JSON is less than half of the text. O(bytes).
void check_for_json_below_text(std::string_view text, Warnings& warnings);

}  // namespace geograph::detail
