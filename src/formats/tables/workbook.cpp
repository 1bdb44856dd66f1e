// Reads Excel workbooks (Office Open XML, ECMA-376). A workbook is a zip of XML parts. Its
// relationships lead to the sheets, the shared strings and the styles, and each part is streamed
// through Expat. A formula gives the value that was saved with it.
#include <charconv>
#include <cmath>
#include <map>

#include "formats/common/cells.hpp"
#include "formats/tables/read_sheets.hpp"
#include "formats/tables/xml.hpp"
#include "geograph/detail/io/bytes.hpp"

namespace geograph::detail {
namespace {

std::optional<std::string> find_part(const Archive& zip, const std::string& name) {
  const auto found = std::ranges::find(zip.names, lower_case(name), lower_case);
  return found != zip.names.end() ? std::optional(zip.open(*found).read_all()) : std::nullopt;
}

std::string read_part(const Archive& zip, const std::string& name) {
  std::optional<std::string> part = find_part(zip, name);
  if (!part) throw_corrupt(fmt::format("the workbook lacks its part {}", shown(name)));
  return std::move(*part);
}

struct Relation {
  std::string id;
  std::string type;
  std::string part;
};

std::vector<Relation> relations_of(const Archive& zip, const std::string& part) {
  std::vector<Relation> relations;
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  parse_xml(read_part(zip, fmt::format("{}_rels/{}.rels", folder, part.substr(folder.size()))),
            [&](const XmlTag& tag) {
              if (tag.name != "Relationship") return;
              std::string target = to_text(
                  (to_path(folder) / to_path(tag["Target"])).relative_path().lexically_normal());
              std::ranges::replace(target, '\\', '/');
              relations.push_back({std::string(tag["Id"]), std::string(tag["Type"]), target});
            });
  return relations;
}

/// Control characters are written like `_x000D_`, and so is an underscore that would look like one.
std::string unescaped(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    unsigned code = 0;
    const bool is_escape = text.size() >= 7 && text.starts_with("_x") && text[6] == '_' &&
                           std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6] &&
                           code < 0x80;
    plain += is_escape ? static_cast<char>(code) : text[0];
    text.remove_prefix(is_escape ? 7 : 1);
  }
  return plain;
}

/// Gathers the text of a string or a cell from its runs, without the guides to pronunciation.
struct Runs {
  std::string text;
  bool phonetic = false;

  void start(std::string_view name) { phonetic = phonetic || name == "rPh"; }
  void end(std::string_view name, std::string_view content) {
    if (name == "t" && !phonetic) text += unescaped(content);
    phonetic = phonetic && name != "rPh";
  }
};

Jagged<char> read_strings(std::string_view xml) {
  if (xml.size() >= none) throw_corrupt("the workbook has too much text");
  Jagged<char> strings;
  Runs runs;
  parse_xml(
      xml, [&](const XmlTag& tag) { runs.start(tag.name); },
      [&](std::string_view name, std::string_view content) {
        runs.end(name, content);
        if (name == "si") strings.add_row(std::exchange(runs.text, {}));
      });
  return strings;
}

/// For each style of cell, the number of digits that its format pads to, as `000` does; else 0.
std::vector<std::size_t> read_padding(std::string_view xml) {
  // No id is longer, and a format could otherwise multiply the size of a sheet.
  constexpr std::size_t most_digits = 32;
  std::map<std::string, std::size_t, std::less<>> of_format;
  std::vector<std::size_t> of_style;
  bool in_cell_styles = false;
  parse_xml(
      xml,
      [&](const XmlTag& tag) {
        const std::string_view code = tag["formatCode"].substr(0, tag["formatCode"].find(';'));
        if (tag.name == "numFmt" && code.find_first_not_of('0') == npos)
          of_format.emplace(tag["numFmtId"], std::min(code.size(), most_digits));
        in_cell_styles = in_cell_styles || tag.name == "cellXfs";
        if (tag.name != "xf" || !in_cell_styles) return;
        const auto format = of_format.find(tag["numFmtId"]);
        of_style.push_back(format != of_format.end() ? format->second : 0);
      },
      [&](std::string_view name, std::string_view /*content*/) {
        in_cell_styles = in_cell_styles && name != "cellXfs";
      });
  return of_style;
}

/// What the sheets of a workbook have in common.
struct SharedParts {
  Jagged<char> strings;
  std::vector<std::size_t> padding;
};

class WorksheetReader {
 public:
  explicit WorksheetReader(const SharedParts& shared) : shared_(shared) {}

  Sheet read(std::string_view xml) && {
    sheet_.is_grid = true;
    room_ = limits::unpacked_floor + xml.size();
    parse_xml(
        xml, [&](const XmlTag& tag) { start(tag); },
        [&](std::string_view name, std::string_view content) { end(name, content); });
    return std::move(sheet_);
  }

 private:
  void start(const XmlTag& tag) {
    runs_.start(tag.name);
    if (tag.name == "row") {
      line_ =
          static_cast<Index>(std::clamp(parse_number(tag["r"]).value_or(line_ + 1.0), 0.0, 1e9));
      column_ = filled_ = 0;
    } else if (tag.name == "mergeCell") {
      warn_of_merged_cells(tag["ref"]);
    } else if (tag.name == "c") {
      type_ = tag["t"];
      const double style = parse_number(tag["s"]).value_or(0);
      padding_ = style >= 0 && style < static_cast<double>(shared_.padding.size())
                     ? shared_.padding[static_cast<std::size_t>(style)]
                     : 0;
      runs_.text.clear();
      stored_.clear();
      std::size_t letters = 0;
      for (const char c : tag["r"].substr(0, 4))
        letters =
            c >= 'A' && c <= 'Z' ? 26 * letters + static_cast<std::size_t>(c - 'A') + 1 : letters;
      column_ = std::max(letters, column_ + 1);
    }
  }

  /// The value is not filled down, as a merged total would then be added many times. Cells two rows
  /// high are usual in headers.
  void warn_of_merged_cells(std::string_view range) {
    const std::size_t colon = range.find(':');
    if (colon == npos || !sheet_.warnings.empty()) return;
    const auto row_in = [](std::string_view place) {
      return parse_number(place.substr(std::min(place.find_first_of("0123456789"), place.size())))
          .value_or(0);
    };
    if (row_in(range.substr(colon)) - row_in(range.substr(0, colon)) < 2) return;
    sheet_.warnings.push_back(fmt::format(
        "the cells {} are merged, and only their first row has the value. If it is meant for each "
        "row, unmerge the cells and fill it down",
        shown(range)));
  }

  void end(std::string_view name, std::string_view content) {
    runs_.end(name, content);
    if (name == "row") sheet_.end_row(line_);
    if (name == "v") stored_ = unescaped(content);
    if (name != "c" || (runs_.text.empty() && stored_.empty())) return;
    blanks_ += column_ - filled_ - 1;
    check_table_size(blanks_, 1, ++values_);
    for (; filled_ + 1 < column_; ++filled_) sheet_.add_cell({});
    const std::string text = value();
    const bool is_padded = padding_ > text.size() && holds_number() && is_digits(text);
    const std::size_t size = is_padded ? padding_ : text.size();
    if (size > room_)
      throw IoError(
          ErrorCode::limit_exceeded,
          fmt::format("by row {}, the sheet repeats too much text. Drop its long columns", line_));
    room_ -= size;
    is_padded ? sheet_.add_number(text, padding_) : sheet_.add_cell(trim(text));
    ++filled_;
  }

  /// Some writers give a cell both a stored value and inline text. Its type says which counts.
  [[nodiscard]] std::string value() const {
    if (!runs_.text.empty() && (type_ == "inlineStr" || stored_.empty())) return runs_.text;
    const auto number = parse_number(trim(stored_));
    if (type_ == "s") {
      if (!number || *number < 0 || *number >= static_cast<double>(shared_.strings.size()))
        throw_corrupt(
            fmt::format("row {} of the sheet has a string that the workbook lacks", line_));
      const std::span<const char> text = shared_.strings[static_cast<std::size_t>(*number)];
      return {text.begin(), text.end()};
    }
    if (type_ == "e") return "#N/A";  // #REF! and the like are no labels either.
    if (type_ == "b") return number == 0 ? "FALSE" : "TRUE";
    // A whole number gets its digits back, however it was stored.
    return number && holds_number() && !is_digits(stored_) ? fmt::to_string(*number) : stored_;
  }

  [[nodiscard]] bool holds_number() const {
    return !stored_.empty() && (type_.empty() || type_ == "n");
  }

  const SharedParts& shared_;
  Sheet sheet_;
  /// The current cell's inline text, stored value, type and least number of digits.
  Runs runs_;
  std::string stored_;
  std::string type_;
  std::size_t padding_ = 0;
  Index line_ = 0;
  /// From 1.
  std::size_t column_ = 0;
  std::size_t filled_ = 0;
  std::size_t blanks_ = 0;
  std::size_t values_ = 0;
  /// For text, which shared strings could multiply without bound.
  std::uint64_t room_ = 0;
};

}  // namespace

std::vector<Sheet> parse_workbook(const Archive& zip, std::string_view sheet) {
  const auto of_type = [](const std::vector<Relation>& relations, std::string_view type) {
    const auto found =
        std::ranges::find_if(relations, [&](const Relation& r) { return r.type.ends_with(type); });
    return found != relations.end() ? found->part : "";
  };
  const std::string book = of_type(relations_of(zip, ""), "/officeDocument");
  const std::vector<Relation> relations = relations_of(zip, book);
  std::vector<std::string> names;
  std::vector<std::string> parts;
  std::map<std::string, bool> has_cells;
  parse_xml(read_part(zip, book), [&](const XmlTag& tag) {
    const auto found = tag.name == "sheet" ? std::ranges::find(relations, tag["id"], &Relation::id)
                                           : relations.end();
    if (found == relations.end() || !found->type.ends_with("/worksheet")) return;
    if (sheet.empty() && !tag["state"].empty() && tag["state"] != "visible") return;
    const auto [entry, is_new] = has_cells.try_emplace(found->part, true);
    if (is_new && sheet.empty()) {
      const std::string xml = read_part(zip, found->part);
      entry->second = xml.find("v>") != npos || xml.find("is>") != npos;
    }
    if (!entry->second) return;
    names.push_back(unescaped(tag["name"]));
    parts.push_back(found->part);
  });
  if (names.empty()) return {};
  if (!sheet.empty()) {
    const std::size_t chosen = choose_part(names, sheet, "sheet", "TableOptions::sheet");
    names = {names[chosen]};
    parts = {parts[chosen]};
  }
  // Some writers list parts that they leave out. That matters only if a cell refers to one.
  SharedParts shared;
  if (const auto xml = find_part(zip, of_type(relations, "/sharedStrings")))
    shared.strings = read_strings(*xml);
  if (const auto xml = find_part(zip, of_type(relations, "/styles")))
    shared.padding = read_padding(*xml);
  std::vector<Sheet> sheets;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    check_room_for_sheet(sheets, names);
    sheets.push_back(WorksheetReader(shared).read(read_part(zip, parts[i])));
    sheets.back().name = names[i];
  }
  return sheets;
}

}  // namespace geograph::detail
