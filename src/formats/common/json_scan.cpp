// Splits a GeoJSON text into its features. A recursive descent reads the outer object, and each
// value inside it is skipped by counting brackets outside strings. What is skipped is not checked
// here: simdjson parses each feature afterwards. The text must be UTF-8.
#include "formats/common/json_scan.hpp"

#include <array>

#include "formats/common/text.hpp"
#include "geograph/detail/io/bytes.hpp"
#include "geograph/limits.hpp"

namespace geograph::detail {
namespace {

/// The position after the string that starts at `at`, or `npos`.
std::size_t end_of_string(std::string_view text, std::size_t at) {
  for (++at; at < text.size(); at += text[at] == '\\' ? 2U : 1U) {
    if (text[at] == '"') return at + 1;
  }
  return npos;
}

std::size_t end_of_word(std::string_view text, std::size_t at) {
  return std::min(text.find_first_of(",:[]{}\" \t\r\n", at), text.size());
}

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  GeoJsonParts split() && {
    // A record separator or a comma may stand between features that are given one a line.
    while ((at_ = text_.find_first_not_of(std::string_view(" \t\r\n\x1E\x1A,\0", 8), at_)) !=
           npos) {
      if (text_[at_] == '[') {
        add_features();
      } else {
        add_object();
      }
    }
    return std::move(parts_);
  }

  bool has_member_of_shapes() && {
    at_ = text_.find_first_not_of(" \t\r\n\x1E");
    if (accept('[') && peek() != '{') return false;
    expect('{');
    for (bool more = peek() != '}'; more; more = accept(',')) {
      const std::string_view key = take_value();
      expect(':');
      const bool holds_array = key == "\"features\"" || key == "\"geometries\"" ||
                               key == "\"coordinates\"" || key == "\"arcs\"";
      if ((holds_array && peek() == '[') ||
          ((key == "\"geometry\"" || key == "\"properties\"") && peek() == '{'))
        return true;
      if (const std::string_view value = take_value();
          key == "\"type\"" && (value.starts_with("\"Feature") || value == "\"Topology\""))
        return true;
    }
    return false;
  }

 private:
  [[noreturn]] void fail(std::string_view fault) const {
    if (at_ >= text_.size()) throw_corrupt("the JSON is cut off");
    throw_corrupt(fmt::format("line {}: the JSON has {} where {}",
                              line_of(text_, text_.substr(at_)), shown(text_.substr(at_, 12)),
                              fault));
  }

  char peek() {
    at_ = text_.find_first_not_of(" \t\r\n", at_);
    if (at_ == npos) fail({});
    return text_[at_];
  }
  bool accept(char c) {
    const bool found = peek() == c;
    at_ += found ? 1 : 0;
    return found;
  }
  void expect(char c) {
    if (!accept(c)) fail(fmt::format("{} belongs", c));
  }

  template <class Visit>
  void for_each_member(char open, char close, Visit visit) {
    expect(open);
    if (accept(close)) return;
    for (visit(); accept(',');) visit();
    expect(close);
  }

  std::string_view take_value() {
    const char first = peek();
    const std::size_t start = at_;
    if (first == '[' || first == '{') {
      skip_nested();
    } else {
      at_ = first == '"' ? end_of_string(text_, at_) : end_of_word(text_, at_);
    }
    if (at_ == npos || at_ == start) fail("a value belongs");
    return text_.substr(start, at_ - start);
  }

  void skip_nested() {
    std::size_t depth = 0;
    for (std::size_t at = at_; at < text_.size(); ++at) {
      const char c = text_[at];
      if (c > '"' && c < '[') [[likely]]
        continue;
      if (c == '"') {
        at = std::min(end_of_string(text_, at), text_.size()) - 1;
      } else if (c == '[' || c == '{') {
        ++parts_.num_arrays;
        if (++depth > limits::json_depth) refuse_depth();
      } else if ((c == ']' || c == '}') && --depth == 0) {
        at_ = at + 1;
        return;
      }
    }
    at_ = npos;
  }

  [[noreturn]] void refuse_depth() const {
    throw IoError(
        ErrorCode::limit_exceeded,
        fmt::format("line {}: the JSON is nested over {} deep, which no map is. Flatten it",
                    line_of(text_, text_.substr(at_)), limits::json_depth));
  }

  void add_features() {
    for_each_member('[', ']', [&] {
      if (peek() != '{') fail("a feature belongs");
      parts_.features.push_back(take_value());
    });
  }

  void add_object() {
    const std::size_t start = at_;
    bool is_collection = false;
    for_each_member('{', '}', [&] {
      if (peek() != '"') fail("a name in quotes belongs");
      const std::string_view key = take_value();
      expect(':');
      if (key == "\"features\"") {
        is_collection = true;
        add_features();
        return;
      }
      const std::string_view value = take_value();
      if (key == "\"crs\"") parts_.crs = value;
    });
    if (!is_collection) parts_.features.push_back(text_.substr(start, at_ - start));
  }

  std::string_view text_;
  std::size_t at_ = 0;
  GeoJsonParts parts_;
};

}  // namespace

GeoJsonParts split_geojson(std::string_view text) { return Scanner(text).split(); }

std::optional<bool> is_geojson(std::string_view text) try {
  return Scanner(text).has_member_of_shapes();
} catch (const IoError&) {
  return std::nullopt;
}

std::size_t line_of(std::string_view text, std::string_view part) {
  const std::string_view before =
      text.substr(0, static_cast<std::size_t>(part.data() - text.data()));
  return 1 + static_cast<std::size_t>(std::ranges::count(before, '\n'));
}

std::string with_plain_numbers(std::string_view json) {
  std::string plain;
  for (std::size_t at = 0; at < json.size();) {
    const std::size_t end = json[at] == '"' ? std::min(end_of_string(json, at), json.size())
                                            : std::max(end_of_word(json, at), at + 1);
    const std::string_view token = json.substr(at, end - at);
    const std::string_view magnitude = token.substr(token.starts_with('-') ? 1 : 0);
    if (magnitude == "NaN" || magnitude == "Infinity") {
      plain += "null";
    } else {
      plain += magnitude.size() > 18 && is_digits(magnitude) ? fmt::format("\"{}\"", token)
                                                             : std::string(token);
    }
    at = end;
  }
  return plain;
}

}  // namespace geograph::detail
