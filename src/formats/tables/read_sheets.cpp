#include "formats/tables/sheet.hpp"

#include <array>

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

Sheet parse_dbase(std::string bytes, std::string_view cpg, Warnings& warnings) {
  Source source(std::move(bytes));
  const DbfTable dbf = read_dbf(source, {}, cpg);
  warnings.insert(warnings.end(), dbf.warnings.begin(), dbf.warnings.end());
  Sheet sheet;
  sheet.starts_with_header = true;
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
      fmt::format("it is {}, not a table in text, dBASE, .xlsx or Districtr's JSON. Save it as CSV",
                  format));
}

class SheetOpener {
 public:
  SheetOpener(std::string_view part, Warnings& warnings) : part_(part), warnings_(warnings) {}

  Sheet open(std::string bytes, const std::string& name, const Archive& beside) {
    if (is_gzip(bytes) || bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06")) {
      nesting_.enter(bytes.size());
      return is_gzip(bytes) ? open(gunzip(bytes), name, beside)
                            : open_zip(Archive::of_zip(Source(std::move(bytes))));
    }
    if (is_dbase(bytes))
      return parse_dbase(std::move(bytes),
                         beside.open_beside(name, ".cpg").value_or(Source()).read_all(), warnings_);
    if (const std::string_view format = format_by_magic(bytes); !format.empty())
      refuse_format(format);
    if (first_mark(bytes) == '{' && !trim(bytes).empty()) return parse_districtr(bytes);
    if (marked_encoding(bytes).empty() && trim(bytes).substr(0, 4096).find('\0') != npos)
      refuse_format("binary, of no known format");
    return parse_delimited(bytes, warnings_);
  }

 private:
  Sheet open_zip(const Archive& zip) {
    const auto has = [&](std::string_view name) { return std::ranges::count(zip.names, name) > 0; };
    if (has("xl/workbook.bin")) refuse_format("a binary workbook (.xlsb)");
    if (has("content.xml")) refuse_format("an OpenDocument file");
    if (has("word/document.xml")) refuse_format("a Word document");
    if (has("[Content_Types].xml")) return parse_workbook(zip, part_);
    std::vector<std::string> tables;
    std::ranges::copy_if(zip.names, std::back_inserter(tables), [](const std::string& name) {
      const std::string extension = extension_of(name);
      return !lower_case(name).starts_with("readme") && !extension.empty() &&
             std::string_view(".csv .txt .tsv .tab .dat .baf .bef .dbf .xlsx .json .zip .gz ")
                     .find(extension + ' ') != npos;
    });
    if (tables.empty()) tables = zip.names;
    if (tables.empty()) throw_corrupt("the zip is empty");
    const std::string& name =
        tables[tables.size() == 1
                   ? 0
                   : choose_part(tables, std::exchange(part_, {}), "table", "TableOptions::sheet")];
    return naming_file(name, [&] { return open(zip.open(name).read_all(), name, zip); });
  }

  std::string_view part_;
  Warnings& warnings_;
  Unpacking nesting_;
};

}  // namespace

void Sheet::add_cell(std::string_view cell) {
  if (text_.size() + cell.size() + 8 * rows_.items.size() >= none)
    throw IoError(ErrorCode::limit_exceeded,
                  "the table is too large. Split it, or drop the columns that you do not need");
  rows_.items.push_back({to_index(text_.size()), to_index(cell.size())});
  text_ += cell;
}

void Sheet::end_row(Index line) {
  while (!rows_.open_row().empty() && rows_.items.back().size == 0) rows_.items.pop_back();
  if (rows_.open_row().empty()) return;
  if (rows_.open_row().size() > limits::columns) throw_too_many_columns();
  rows_.close_row();
  lines_.push_back(line);
}

Sheet read_sheet(const std::filesystem::path& path, std::string_view part, Warnings& warnings) {
  std::string bytes = Source::open(path).read_all();
  const Archive folder =
      extension_of(path) == ".dbf" ? Archive::of_folder(path.parent_path()) : Archive{};
  return SheetOpener(part, warnings).open(std::move(bytes), to_text(path.filename()), folder);
}

}  // namespace geograph::detail
