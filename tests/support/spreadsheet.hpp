// A table of text, saved in one of the ways that people save them.
#pragma once

#include <fmt/ranges.h>

#include "support/tables.hpp"

namespace geograph::test {

using Cells = std::vector<Texts>;

inline Cells transposed(const Cells& rows) {
  Cells columns(rows[0].size());
  for (const Texts& row : rows) {
    for (std::size_t c = 0; c < row.size(); ++c) columns[c].push_back(row[c]);
  }
  return columns;
}

/// A worksheet's rows, with the table's first cell at that place, from 0.
inline std::string worksheet(const Cells& rows, std::size_t top = 0, std::size_t left = 0) {
  std::string xml;
  for (const Texts& row : rows) {
    xml += fmt::format(R"(<row r="{}">)", ++top);
    for (std::size_t c = 0; c < left; ++c) xml += "<c/>";
    for (const std::string& cell : row)
      xml += fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", cell);
    xml += "</row>";
  }
  return xml;
}

/// Every row has all its cells, as a spreadsheet writes them.
inline std::string delimited(Cells rows, const char* delimiter) {
  const std::size_t width = std::ranges::max(rows, {}, &Texts::size).size();
  std::string text;
  for (Texts& row : rows) {
    row.resize(width);
    text += fmt::format("{}\r\n", fmt::join(row, delimiter));
  }
  return text;
}

/// As text, JSON, a zip or a workbook, perhaps with a title above it, and a note or a sheet beside
/// it. No cell may hold a delimiter or a quote.
inline std::string saved_somehow(Cells rows, bool has_header, Random& random) {
  if (has_header && rows.size() > 4 && random.chance(0.2))
    rows[3].insert(rows[3].end(), {"", "See the minutes"});
  if (random.chance(0.25)) rows.insert(rows.begin(), {"Second draft of the plan"});
  switch (random.below(6)) {
    case 0:
      return to_utf16(delimited(rows, "\t"));
    case 1:
      return zipped({{"notes.txt", "Drawn in May\n"}, {"plan.csv", delimited(rows, ";")}});
    case 2: {
      Texts arrays;
      for (const Texts& row : rows)
        arrays.push_back(fmt::format(R"(["{}"])", fmt::join(row, R"(",")")));
      return fmt::format("[{}]", fmt::join(arrays, ",\n"));
    }
    case 3: {
      const std::size_t top = random.below(4);
      return workbook({{"About", worksheet({{"Drawn in May"}, {"Districts", "7"}})},
                       {"Plan", worksheet(rows, top, random.below(4))}});
    }
    default:
      return delimited(rows, ",");
  }
}

}  // namespace geograph::test
