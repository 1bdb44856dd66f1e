// The ways to break a name into lines, and the room that each takes. A viewer picks the font, so
// widths are estimates, a little above those of Helvetica Bold. Lines are filled greedily, at the
// least width that gives their number, which makes them about even.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "formats/common/text.hpp"
#include "geograph/geometry.hpp"

namespace geograph::detail {

/// From one baseline to the next, in ems.
inline constexpr double line_height = 1.1;
/// More lines than this read as a paragraph, and not as a name.
inline constexpr std::size_t most_lines = 4;

/// In ems. Each byte of UTF-8 but a character's first has none.
inline double width_of_byte(char c) {
  const auto byte = static_cast<unsigned char>(c);
  if (byte >= 0xE0) return 1;  // Chinese, Japanese, Korean and dashes.
  if (byte >= 0xC0) return 0.75;
  if (byte >= 0x80) return 0;
  if (std::string_view("mwMW@%").find(c) != npos) return 1;
  if (std::string_view(" fijlrtI.,:;'!()-/").find(c) != npos) return 0.4;
  return c >= 'A' && c <= 'Z' ? 0.8 : 0.62;
}

inline double width_of(std::string_view text) {
  double width = 0;
  for (const char c : text) width += width_of_byte(c);
  return width;
}

struct TextBlock {
  std::vector<std::string> lines;

  /// Half of its width and height, in ems.
  [[nodiscard]] Coord half_size() const {
    double width = width_of(" ");
    for (const std::string& line : lines) width = std::max(width, width_of(line));
    return {width / 2, line_height * static_cast<double>(lines.size()) / 2};
  }
};

/// The text in pieces, each of which may end a line: after a space, or after a hyphen, a dash or a
/// slash that is before no digit. So a code such as `01-003` stays whole.
inline std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  std::size_t start = 0;
  for (std::size_t end = 1; end < text.size(); ++end) {
    const auto follows = [&](std::string_view mark) { return text.substr(0, end).ends_with(mark); };
    const bool follows_mark = follows("-") || follows("/") || follows("\xE2\x80\x93");
    if (text[end] == ' ' || !(follows(" ") || (follows_mark && !is_digit(text[end])))) continue;
    words.push_back(text.substr(start, end - start));
    start = end;
  }
  words.push_back(text.substr(start));
  return words;
}

inline TextBlock fill_lines(std::span<const std::string_view> words, double width) {
  TextBlock block{{std::string(words[0])}};
  for (const std::string_view word : words.subspan(1)) {
    if (width_of(block.lines.back()) + width_of(trim(word)) > width) block.lines.emplace_back();
    block.lines.back() += word;
  }
  for (std::string& line : block.lines) line = std::string(trim(line));
  return block;
}

/// The narrowest block for each number of lines that the words allow, from one line up.
inline std::vector<TextBlock> wrappings_of(std::string_view text) {
  const std::vector<std::string_view> words = words_of(text);
  std::vector<TextBlock> blocks{{{std::string(trim(text))}}};
  for (auto ems = static_cast<int>(width_of(text)); ems > 0; --ems) {
    TextBlock block = fill_lines(words, ems);
    if (block.lines.size() > most_lines) break;
    if (block.lines.size() == blocks.back().lines.size()) blocks.pop_back();
    blocks.push_back(std::move(block));
  }
  return blocks;
}

}  // namespace geograph::detail
