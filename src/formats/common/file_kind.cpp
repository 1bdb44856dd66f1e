#include "formats/common/file_kind.hpp"

#include <array>

#include "formats/common/text.hpp"
#include "geograph/detail/base/system.hpp"

namespace geograph::detail {

using namespace std::string_view_literals;

std::string extension_of(const std::filesystem::path& path) {
  return lower_case(to_text(path.extension()));
}
std::string extension_of(const std::string& name) { return extension_of(to_path(name)); }

bool has_extension_among(const std::string& name, std::string_view extensions) {
  const std::string extension = extension_of(name);
  return !extension.empty() && extensions.find(extension + ' ') != npos;
}

bool is_zip(std::string_view head) {
  return head.starts_with("PK\x03\x04") || head.starts_with("PK\x05\x06");
}

char first_mark(std::string_view head) {
  const std::size_t at = head.find_first_not_of(" \t\r\n\x1E\0\xEF\xBB\xBF\xFE\xFF"sv);
  return at == npos ? '{' : head[at];
}

std::string_view format_by_magic(std::string_view head) {
  constexpr std::array<std::array<std::string_view, 2>, 14> formats{
      {{"PAR1", "GeoParquet or Parquet"},
       {"fgb\3", "FlatGeobuf"},
       {"ARROW1", "Arrow"},
       {"PMTiles", "PMTiles"},
       {"7z\xBC\xAF", "a 7-Zip archive"},
       {"Rar!", "a RAR archive"},
       {"\3757zXZ", "an xz archive"},
       {"%PDF", "PDF"},
       {"\xD0\xCF\x11\xE0", "an old Excel workbook (.xls), or one with a password"},
       {"SQLite format 3", "SQLite or a GeoPackage"},
       {"\0\0\x27\x0A"sv, "a Shapefile"},
       {"RDX", "R data"},
       {"X\n\0\0"sv, "R data"},
       {"{\\rtf", "rich text"}}};
  for (const auto& [magic, format] : formats) {
    if (head.starts_with(magic)) return format;
  }
  return first_mark(head) == '<' ? "XML or a web page" : "";
}

}  // namespace geograph::detail
