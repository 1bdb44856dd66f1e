// The parts of a workbook, with a form feed after each. No change would get past a zip's checksums.
#include "formats/tables/read_sheets.hpp"
#include "support.hpp"

void geograph::fuzz::run(std::string_view bytes) {
  const std::vector<std::string> names{"xl/a.xml", "xl/s.xml", "xl/workbook.xml",
                                       "xl/_rels/workbook.xml.rels", "_rels/.rels"};
  const auto open = [&](const std::string& wanted) {
    std::string_view rest = bytes;
    for (std::size_t i = 0; names[i] != wanted; ++i) rest.remove_prefix(rest.find('\f') + 1);
    return detail::Source(std::string(rest.substr(0, rest.find('\f'))));
  };
  for (const detail::Sheet& sheet :
       detail::parse_workbook({names, open}, bytes.size() % 4 == 0 ? "plan" : "")) {
    for (detail::Index row = 0; row < sheet.size(); ++row)
      claim(!sheet.cell(row, sheet.width(row) - 1).empty(), "a row ends in a value");
  }
}
