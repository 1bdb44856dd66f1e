// Reads a .dbf through shapelib. Its encoding is the first of these that is known: the caller's,
// that of the .cpg, that of the language byte, UTF-8 if the text is valid as such, and
// Windows-1252.
#include "formats/tables/dbf.hpp"

#include <array>

#include "formats/common/cells.hpp"
#include "formats/common/shapelib_hooks.hpp"

namespace geograph::detail {
namespace {

/// The code page of a language driver id, or 0. Writers put 0x57, "ANSI", on any encoding at all.
int code_page_of(int language) {
  struct Entry {
    int code_page;
    std::string_view languages;
  };
  constexpr std::array<Entry, 26> entries{{{437, "\x01\x09\x0B\x0D\x0F\x11\x15\x18\x19\x1B"},
                                           {850, "\x02\x0A\x0E\x10\x12\x14\x16\x1A\x1D\x25\x37"},
                                           {1252, "\x03\x58\x59"},
                                           {10000, "\x04"},
                                           {10007, "\x96"},
                                           {10029, "\x97"},
                                           {865, "\x08\x17\x66"},
                                           {932, "\x13\x7B"},
                                           {863, "\x1C\x6C"},
                                           {852, "\x1F\x22\x23\x40\x64\x87"},
                                           {860, "\x24"},
                                           {866, "\x26\x65"},
                                           {936, "\x4D\x7A"},
                                           {949, "\x4E\x79"},
                                           {950, "\x4F\x78"},
                                           {874, "\x50\x7C"},
                                           {861, "\x67"},
                                           {737, "\x6A\x86"},
                                           {857, "\x6B\x88"},
                                           {1255, "\x7D"},
                                           {1256, "\x7E"},
                                           {1250, "\xC8"},
                                           {1251, "\xC9"},
                                           {1254, "\xCA"},
                                           {1253, "\xCB"},
                                           {1257, "\xCC"}}};
  for (const Entry& entry : entries) {
    if (entry.languages.find(static_cast<char>(language)) != npos) return entry.code_page;
  }
  return 0;
}

void push_numeric(Column& column, std::string_view text) {
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  if (is_digits(digits) && (digits[0] != '0' || text == "0")) {
    column.push_back(make_cell(CellType::number, text));
    return;
  }
  if (const auto value = parse_local_number(std::string(text))) {
    column.push_number(*value);
  } else if (text.find_first_not_of('*') == npos) {
    column.push_null();
  } else {
    column.push_text(text);
  }
}

struct Field {
  Column column;
  char type;
  std::size_t offset;
  std::size_t size;

  /// Its bytes are a number in binary, or a place in a memo file.
  [[nodiscard]] bool is_opaque() const {
    return std::string_view("MBGPWQIOYT@+0").find(type) != npos;
  }

  void push(std::string_view record) {
    // Only ASCII is trimmed: the rest is not decoded yet.
    std::string_view text = record.substr(offset, size);
    text = text.substr(0, text.find('\0'));
    text = text.substr(0, text.find_last_not_of(' ') + 1);
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    if (is_opaque()) text = {};
    if (type == 'N' || type == 'F') {
      push_numeric(column, text);
    } else if (text.empty() || (type == 'L' && text == "?") ||
               (type == 'D' && text == "00000000")) {
      column.push_null();
    } else if (type == 'L') {
      column.push_back(
          make_cell(CellType::boolean, text.find_first_of("TtYy") == 0 ? "true" : "false"));
    } else if (type == 'D' && text.size() == 8 && is_digits(text)) {
      column.push_text(
          fmt::format("{}-{}-{}", text.substr(0, 4), text.substr(4, 2), text.substr(6)));
    } else {
      column.push_text(text);
    }
  }
};

std::vector<Field> read_fields(DBFInfo& dbf) {
  std::vector<Field> fields;
  std::size_t offset = 1;
  for (int i = 0; i < DBFGetFieldCount(&dbf); ++i) {
    std::array<char, 32> name{};
    int width = 0;
    DBFGetFieldInfo(&dbf, i, name.data(), &width, nullptr);
    fields.push_back({Column(name.data()), DBFGetNativeFieldType(&dbf, i), offset,
                      static_cast<std::size_t>(width)});
    offset += fields.back().size;
    if (width <= 0 || offset > static_cast<std::size_t>(dbf.nRecordLength))
      throw_corrupt("the columns of the .dbf do not fit its rows");
  }
  return fields;
}

template <class Visit>
void for_each_text(const Column& column, Visit visit) {
  visit(column.name());
  for (std::size_t row = 0; row < column.size(); ++row) visit(column[row].text());
}

std::string guess_encoding(std::span<const Field> fields, Warnings& warnings) {
  Decoder as_utf8("UTF-8");
  std::size_t whole = 0;
  std::size_t cut_off = 0;
  for (const Field& field : fields) {
    for_each_text(field.column, [&](std::string_view text) {
      if (is_ascii(text)) return;
      // A field's width may cut its last character in two, but so does a Latin-1 accent at its end.
      ++(is_ascii(as_utf8(text)) ? cut_off : whole);
    });
  }
  if (!as_utf8.met_bad_bytes() && whole >= cut_off) return "UTF-8";
  warnings.emplace_back(
      "the attributes name no code page and are not UTF-8, so they were read as Windows-1252");
  return "1252";
}

/// Empty if the .cpg leaves it to the language byte or the content.
std::string code_page_in(std::string_view cpg, bool has_language, Warnings& warnings) {
  std::string storage;
  Warnings ignored;
  cpg = decode_file(cpg, {}, storage, ignored);
  // R writes its whole locale there.
  cpg = trim(cpg.substr(0, cpg.find_first_of(";\r\n")));
  if (cpg.empty() || lower_case(cpg) == "system" || (lower_case(cpg) == "oem" && has_language))
    return {};
  if (is_known_encoding(cpg)) return std::string(cpg);
  warnings.push_back(fmt::format("the .cpg names the encoding {}, which is unknown", shown(cpg)));
  return {};
}

Column decoded(Column raw, Decoder& decode) {
  bool plain = true;
  for_each_text(raw, [&](std::string_view text) { plain = plain && is_ascii(text); });
  if (plain) return raw;
  Column column(decode(raw.name()));
  for (std::size_t row = 0; row < raw.size(); ++row)
    column.push_back(make_cell(raw[row].type(), decode(raw[row].text())));
  return column;
}

}  // namespace

DbfTable read_dbf(Source& source, std::string_view encoding, std::string_view cpg,
                  std::string_view encoding_option) {
  ShapelibHooks hooks({{".dbf", &source}});
  const std::unique_ptr<DBFInfo, decltype(&DBFClose)> dbf(DBFOpenLL("layer.dbf", "rb", hooks.get()),
                                                          DBFClose);
  if (!dbf) hooks.fail("the .dbf is cut off or damaged");
  std::vector<Field> fields = read_fields(*dbf);
  DbfTable out;
  for (int row = 0; row < DBFGetRecordCount(dbf.get()); ++row) {
    const char* const record = DBFReadTuple(dbf.get(), row);
    if (record == nullptr) hooks.fail(fmt::format("the .dbf is cut off at row {}", row));
    out.deleted.push_back(record[0] == '*');
    if (out.deleted.back()) continue;
    for (Field& field : fields) field.push({record, static_cast<std::size_t>(dbf->nRecordLength)});
  }
  const int marked = code_page_of(dbf->iLanguageDriver);
  Warnings of_encoding;
  std::string code_page =
      encoding.empty() ? code_page_in(cpg, marked != 0, of_encoding) : std::string(encoding);
  if (code_page.empty()) {
    code_page = marked != 0 ? std::to_string(marked) : guess_encoding(fields, of_encoding);
  }
  Decoder decode(code_page);
  out.table = Table(static_cast<std::size_t>(std::ranges::count(out.deleted, false)));
  std::vector<std::string> opaque;
  for (Field& field : fields) {
    out.table.add(decoded(std::move(field.column), decode));
    if (field.is_opaque()) opaque.push_back(out.table.columns().back().name());
  }
  if (decode.met_bad_bytes()) {
    of_encoding.push_back(fmt::format("some attributes are not {} text, and letters were replaced",
                                      shown(code_page)));
  }
  for (const std::string& doubt : of_encoding)
    out.warnings.push_back(fmt::format("{}. If letters look wrong, name the code page with {}",
                                       doubt, encoding_option));
  if (!opaque.empty())
    out.warnings.push_back("memo and binary fields are not read, and are empty: " + listed(opaque));
  return out;
}

}  // namespace geograph::detail
