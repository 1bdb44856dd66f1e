#include "formats/common/text.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

// libc++ lacks from_chars for doubles.
#ifdef __cpp_lib_to_chars
namespace floats = std;
#else
#include <fast_float/fast_float.h>
namespace floats = fast_float;
#endif

namespace geograph::detail {

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  const auto is_blank = [](char c) { return c == ' ' || c == '\0' || (c >= '\t' && c <= '\r'); };
  while (!text.empty() && (is_blank(text.front()) || text.starts_with(no_break_space)))
    text.remove_prefix(is_blank(text.front()) ? 1 : 2);
  while (!text.empty() && (is_blank(text.back()) || text.ends_with(no_break_space)))
    text.remove_suffix(is_blank(text.back()) ? 1 : 2);
  return text;
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* const last = std::to_address(text.end());
  const auto [end, failure] = floats::from_chars(std::to_address(text.begin()), last, value);
  return failure == std::errc{} && end == last && std::isfinite(value) ? std::optional(value)
                                                                       : std::nullopt;
}

std::optional<double> parse_local_number(std::string text) {
  std::ranges::replace(text, ',', '.');
  return parse_number(text);
}

bool needs_apostrophe(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  text = trim(text);
  if (text.empty() || std::string_view("=+-@").find(text[0]) == npos) return false;
  return !parse_local_number(std::string(text));
}

bool is_missing(std::string_view text) {
  text = trim(text);
  if (text.size() > 4) return false;
  const std::string word = lower_case(text);
  return text.empty() || text == "NA" || word == "n/a" || word == "#n/a" || word == "null" ||
         word == "nan";
}

bool natural_less(std::string_view a, std::string_view b) {
  // A run of digits sorts as a '0', then by its length and its digits, without leading zeros.
  const auto take = [](std::string_view& text) {
    const char first = text[0];
    std::string_view run =
        text.substr(0, is_digit(first) ? text.find_first_not_of("0123456789") : 1);
    text.remove_prefix(run.size());
    run.remove_prefix(std::min(run.find_first_not_of('0'), run.size()));
    return std::tuple(static_cast<unsigned char>(is_digit(first) ? '0' : first), run.size(), run);
  };
  std::string_view a_rest = a;
  std::string_view b_rest = b;
  while (!a_rest.empty() && !b_rest.empty()) {
    if (const auto order = take(a_rest) <=> take(b_rest); std::is_neq(order))
      return std::is_lt(order);
  }
  return a_rest.empty() && b_rest.empty() ? a < b : a_rest.empty();
}

std::string shown(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string safe = Decoder("UTF-8")(text.substr(0, longest));
  std::ranges::replace_if(
      safe, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }, '?');
  return fmt::format("\"{}{}\"", safe, text.size() > longest ? "..." : "");
}

std::string listed(std::span<const std::string> texts, std::size_t most) {
  std::string list = texts.empty() ? "none" : "";
  for (const std::string& text : texts.first(std::min(most, texts.size())))
    list += (list.empty() ? "" : ", ") + shown(text);
  return texts.size() > most ? fmt::format("{} and {} more", list, texts.size() - most) : list;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace geograph::detail
