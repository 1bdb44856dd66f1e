// Tells a table's format by its first bytes. A gzip file or a zip is unpacked, and the same test
// runs on what it holds.
#include "formats/tables/read_sheets.hpp"

#include "formats/common/cells.hpp"
#include "formats/common/file_kind.hpp"
#include "formats/tables/dbf.hpp"
#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/gzip.hpp"

namespace geograph::detail {
namespace {

bool is_dbase(std::string_view bytes) {
  if (bytes.size() < 65 ||
      std::string_view("\x03\x04\x05\x30\x31\x32\x43\x83\x8B\xF5").find(bytes[0]) == npos)
    return false;
  return static_cast<unsigned char>(bytes[2]) <= 12 && static_cast<unsigned char>(bytes[3]) <= 31 &&
         bytes.substr(12, 16).find(std::string_view("\0\0", 2)) != npos && bytes[32] > ' ';
}

Sheet parse_dbase(std::string bytes, std::string_view cpg) {
  Source source(std::move(bytes));
  const DbfTable dbf = read_dbf(source, {}, cpg, "a .cpg file beside it");
  Sheet sheet;
  sheet.warnings = dbf.warnings;
  sheet.starts_with_header = true;
  sheet.is_grid = true;
  for (const Column& column : dbf.table.columns()) sheet.add_cell(column.name());
  sheet.end_row(0);
  for (Index row = 0; row < dbf.table.num_rows(); ++row) {
    for (const Column& column : dbf.table.columns()) sheet.add_cell(column[row].text());
    sheet.end_row(row + 1);
  }
  return sheet;
}

[[noreturn]] void refuse_format(std::string_view format) {
  throw IoError(
      ErrorCode::unsupported_format,
      fmt::format("it is {}, not a table in text, dBASE, .xlsx or JSON. Save it as CSV", format));
}

/// A header such as [GEOID],[District] also starts with a bracket.
bool starts_as_json(std::string_view bytes) {
  const char first = first_mark(bytes);
  if (first != '[') return first == '{' && !trim(bytes).empty();
  const char second = first_mark(bytes.substr(bytes.find('[') + 1));
  return second == '[' || second == '{';
}

Sheet parse_sheet(std::string bytes, const std::string& name, const Archive& beside) {
  if (is_dbase(bytes))
    return parse_dbase(std::move(bytes),
                       beside.open_beside(name, ".cpg").value_or(Source()).read_all());
  if (const std::string_view format = format_by_magic(bytes); !format.empty())
    refuse_format(format);
  if (starts_as_json(bytes)) return parse_json_table(bytes);
  if (marked_encoding(bytes).empty() && trim(bytes).substr(0, 4096).find('\0') != npos)
    refuse_format("binary, of no known format");
  return parse_delimited(bytes);
}

/// The members whose names suit a table; failing those, all.
std::vector<std::string> tables_in(const Archive& zip) {
  std::vector<std::string> tables;
  std::ranges::copy_if(zip.names, std::back_inserter(tables), [](const std::string& name) {
    return !lower_case(name).starts_with("readme") &&
           has_extension_among(name,
                               ".csv .txt .tsv .tab .dat .baf .bef .dbf .xlsx .json .zip .gz ");
  });
  if (zip.names.empty()) throw_corrupt("the zip is empty");
  return tables.empty() ? zip.names : tables;
}

class SheetOpener {
 public:
  explicit SheetOpener(Warnings& warnings, Unpacking nesting = {})
      : warnings_(warnings), nesting_(nesting) {}

  std::vector<Sheet> open(std::string bytes, const std::string& name, const Archive& beside,
                          std::string_view part) {
    if (!is_gzip(bytes) && !is_zip(bytes)) return {parse_sheet(std::move(bytes), name, beside)};
    nesting_.enter(bytes.size());
    return is_gzip(bytes) ? open(gunzip(bytes), name, beside, part)
                          : open_zip(Archive::of_zip(Source(std::move(bytes))), part);
  }

 private:
  std::vector<Sheet> open_zip(const Archive& zip, std::string_view part) {
    const auto has = [&](std::string_view name) { return std::ranges::count(zip.names, name) > 0; };
    if (has("xl/workbook.bin")) refuse_format("a binary workbook (.xlsb)");
    if (has("content.xml")) refuse_format("an OpenDocument file");
    if (has("word/document.xml")) refuse_format("a Word document");
    if (has("[Content_Types].xml")) return parse_workbook(zip, part);
    const std::vector<std::string> tables = tables_in(zip);
    for (const std::string& name : tables) {
      if (part.starts_with(name + '/')) return open_member(zip, name, part.substr(name.size() + 1));
    }
    if (tables.size() == 1) return open_only_member(zip, tables[0], part);
    if (part.empty()) return open_members(zip, tables);
    return open_member(zip, tables[choose_part(tables, part, "table", "TableOptions::sheet")], {});
  }

  /// Its sheets are named after it: `plan.csv`, or `plans.xlsx/House`.
  std::vector<Sheet> open_member(const Archive& zip, const std::string& name,
                                 std::string_view part) {
    std::vector<Sheet> sheets = naming_file(name, [&] {
      return SheetOpener(warnings_, nesting_).open(zip.open(name).read_all(), name, zip, part);
    });
    for (Sheet& sheet : sheets) sheet.name = sheet.name.empty() ? name : name + '/' + sheet.name;
    return sheets;
  }

  /// `part` may name the member, or a part of it.
  std::vector<Sheet> open_only_member(const Archive& zip, const std::string& name,
                                      std::string_view part) {
    if (has_extension_among(name, ".xlsx .zip ") && find_parts({&name, 1}, part).empty())
      return open_member(zip, name, part);
    (void)choose_part({&name, 1}, part, "table", "TableOptions::sheet");
    std::vector<Sheet> sheets = open_member(zip, name, {});
    const auto namesake = std::ranges::find(sheets, name + '/' + std::string(part), &Sheet::name);
    return namesake != sheets.end() ? std::vector{*namesake} : sheets;
  }

  /// A zip's other members are often no tables at all, so one that cannot be read is no error.
  std::vector<Sheet> open_members(const Archive& zip, std::span<const std::string> names) {
    std::vector<Sheet> sheets;
    for (const std::string& name : names) {
      check_room_for_sheet(sheets, names);
      try {
        std::ranges::move(open_member(zip, name, {}), std::back_inserter(sheets));
      } catch (const IoError& error) {
        if (error.code() == ErrorCode::limit_exceeded)
          ask_for_sheet(names, "it has several tables");
        warnings_.push_back(fmt::format("passed over {}", error.what()));
      }
    }
    if (sheets.empty()) ask_for_sheet(names, "it has several tables");
    return sheets;
  }

  Warnings& warnings_;
  Unpacking nesting_;
};

}  // namespace

void ask_for_sheet(std::span<const std::string> names, std::string_view reason) {
  throw IoError(ErrorCode::ambiguous_input,
                fmt::format("{}. Choose one with TableOptions::sheet: {}", reason, listed(names)));
}

void check_room_for_sheet(std::span<const Sheet> read, std::span<const std::string> names) {
  // A workbook may have a sheet for each county, and Texas has 254.
  std::size_t bytes = 0;
  for (const Sheet& sheet : read) bytes += sheet.bytes();
  if (names.size() > most_sheets || read.size() > most_sheets || bytes > limits::unpacked_floor)
    ask_for_sheet(names, "it has too many tables, or too large ones, to try them all");
}

std::vector<Sheet> read_sheets(Source source, const std::filesystem::path& path,
                               std::string_view part, Warnings& warnings) {
  const Archive folder =
      extension_of(path) == ".dbf" ? Archive::of_folder(path.parent_path()) : Archive{};
  std::vector<Sheet> sheets = SheetOpener(warnings).open(std::move(source).read_all(),
                                                         to_text(path.filename()), folder, part);
  std::erase_if(sheets, [](const Sheet& sheet) { return sheet.size() == 0; });
  if (sheets.empty()) throw IoError(ErrorCode::invalid_table, "it has no rows. Export it again");
  return sheets;
}

}  // namespace geograph::detail
