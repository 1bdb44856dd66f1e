// Reads Excel workbooks (Office Open XML, ECMA-376). A workbook is a zip of XML parts. Its
// relationships lead to the sheets and to the shared strings, and each part is streamed through
// Expat. A formula gives the value that was saved with it.
#include <charconv>
#include <cmath>
#include <map>

#include "formats/common/cells.hpp"
#include "formats/tables/sheet.hpp"
#include "formats/tables/xml.hpp"
#include "geograph/detail/io/bytes.hpp"

namespace geograph::detail {
namespace {

std::string read_part(const Archive& zip, const std::string& name) {
  const auto found = std::ranges::find(zip.names, lower_case(name), lower_case);
  if (found == zip.names.end())
    throw_corrupt(fmt::format("the workbook lacks its part {}", shown(name)));
  return zip.open(*found).read_all();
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
    if ((name == "t" || name == "v") && !phonetic) text += unescaped(content);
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

class WorksheetReader {
 public:
  explicit WorksheetReader(const Jagged<char>& strings) : strings_(strings) {}

  Sheet read(std::string_view xml) && {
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
    } else if (tag.name == "c") {
      type_ = tag["t"];
      runs_.text.clear();
      std::size_t letters = 0;
      for (const char c : tag["r"].substr(0, 4))
        letters =
            c >= 'A' && c <= 'Z' ? 26 * letters + static_cast<std::size_t>(c - 'A') + 1 : letters;
      column_ = std::max(letters, column_ + 1);
    }
  }

  void end(std::string_view name, std::string_view content) {
    runs_.end(name, content);
    if (name == "row") sheet_.end_row(line_);
    if (name != "c" || runs_.text.empty()) return;
    blanks_ += column_ - filled_ - 1;
    check_table_size(blanks_, 1, ++values_);
    for (; filled_ + 1 < column_; ++filled_) sheet_.add_cell({});
    const std::string text = value();
    if (text.size() > room_)
      throw IoError(
          ErrorCode::limit_exceeded,
          fmt::format("by row {}, the sheet repeats too much text. Drop its long columns", line_));
    room_ -= text.size();
    sheet_.add_cell(trim(text));
    ++filled_;
  }

  /// A whole number gets its digits back, however it was stored.
  [[nodiscard]] std::string value() const {
    const auto number = parse_number(trim(runs_.text));
    if (type_ == "s") {
      if (!number || *number < 0 || *number >= static_cast<double>(strings_.size()))
        throw_corrupt(
            fmt::format("row {} of the sheet has a string that the workbook lacks", line_));
      const std::span<const char> text = strings_[static_cast<std::size_t>(*number)];
      return {text.begin(), text.end()};
    }
    if (type_ == "e") return "#N/A";  // #REF! and the like are no labels either.
    if (type_ == "b") return number == 0 ? "FALSE" : "TRUE";
    return number && (type_.empty() || type_ == "n") && !is_digits(runs_.text)
               ? fmt::to_string(*number)
               : runs_.text;
  }

  const Jagged<char>& strings_;
  Sheet sheet_;
  Runs runs_;
  std::string type_;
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

Sheet parse_workbook(const Archive& zip, std::string_view sheet) {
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
    // Hidden and empty sheets are offered only by name.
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
  const std::string& part =
      parts[names.size() == 1 ? 0 : choose_part(names, sheet, "sheet", "TableOptions::sheet")];
  const std::string shared = of_type(relations, "/sharedStrings");
  const auto strings = shared.empty() ? Jagged<char>() : read_strings(read_part(zip, shared));
  return WorksheetReader(strings).read(read_part(zip, part));
}

}  // namespace geograph::detail
