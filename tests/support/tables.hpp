// Small maps, and the tables that tests match with them.
#pragma once

#include "geograph/formats.hpp"
#include "support/files.hpp"
#include "support/grid.hpp"
#include "support/zip.hpp"

namespace geograph::test {

using Texts = std::vector<std::string>;

inline Map three(Texts ids = {"01001", "01003", "01005"}) {
  return {Grid{"abc"}.region(), std::move(ids)};
}

/// A row of units with the ids 1 to 6.
inline Map six_numbered() { return {Grid{"abcdef"}.region(), {"1", "2", "3", "4", "5", "6"}}; }

inline Assignment plan_from(std::string_view bytes, const Map& map = three(),
                            std::string_view column = {}) {
  return read_assignment(Folder().write("plan.csv", bytes), map, column);
}

inline Texts labels_of(const Assignment& assignment) {
  Texts labels;
  for (const DistrictId d : assignment.districts)
    labels.push_back(d == DistrictId::UNASSIGNED ? "" : assignment.labels.at(d.value));
  return labels;
}

inline Map with_column(Map map, const char* name, const Texts& cells) {
  Column column(name);
  for (const std::string& cell : cells) column.push_text(cell);
  map.attributes.add(column);
  return map;
}

/// A GeoJSON feature on a line: a box from y = 0 to 1.
inline std::string strip(std::string_view properties, double west, double east) {
  return fmt::format(R"({{"properties":{{{0}}},"geometry":{{"type":"Polygon","coordinates":)"
                     "[[[{1},0],[{2},0],[{2},1],[{1},1]]]}}}}\n",
                     properties, west, east);
}

/// Each sheet is given by its name and its rows. Style 1 has the format `000`.
inline std::string workbook(const std::vector<std::pair<std::string, std::string>>& sheets,
                            const std::string& second_string = {},
                            const std::string& left_out = {}) {
  const auto relation = [](std::string_view id, std::string_view type, std::string_view target) {
    return fmt::format(R"(<Relationship Id="{}" Type="x/{}" Target="{}"/>)", id, type, target);
  };
  Files files{{"[Content_Types].xml", "<Types/>"},
              {"_rels/.rels", "<R>" + relation("a", "officeDocument", "xl/workbook.xml") + "</R>"},
              {"xl/s.xml",
               "<sst><si><r><t>Pe</t></r><r><t>&#241;a</t></r><rPh><t>no</t></rPh></si><si><t>" +
                   second_string + "</t></si></sst>"}};
  files["xl/styles.xml"] = R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/>
    </numFmts><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>)";
  std::string book;
  std::string relations =
      relation("s", "sharedStrings", "/xl/s.xml") + relation("t", "styles", "styles.xml");
  for (const auto& [name, rows] : sheets) {
    book += fmt::format(R"(<x:sheet name="{0}" r:id="{0}"/>)", name);
    relations += relation(name, "worksheet", name + ".xml");
    files["xl/" + name + ".xml"] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>";
  }
  files["xl/workbook.xml"] = R"(<x:workbook xmlns:x="a" xmlns:r="b">)" + book + "</x:workbook>";
  files["xl/_rels/workbook.xml.rels"] = "<R>" + relations + "</R>";
  files.erase(left_out);
  return zipped(files);
}

}  // namespace geograph::test
