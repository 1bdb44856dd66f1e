// Encodings, white space and numbers in text. Nothing here depends on the locale.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace geograph::detail {

inline constexpr std::size_t npos = std::string_view::npos;

using Warnings = std::vector<std::string>;

inline void name_file_in(Warnings& warnings, const std::string& name) {
  for (std::string& warning : warnings) warning.insert(0, name + ": ");
}

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);
/// Drops ASCII white space, NULs and no-break spaces from both ends.
std::string_view trim(std::string_view text);
/// A finite number with a decimal point, and nothing else.
std::optional<double> parse_number(std::string_view text);
/// The same, with a comma allowed for the point.
std::optional<double> parse_local_number(std::string text);
/// Blank, or one of the words that tools write for no value.
bool is_missing(std::string_view text);
/// Whether a spreadsheet would run the text, once any apostrophes in front of it were gone.
bool needs_apostrophe(std::string_view text);
/// Runs of digits compare as numbers.
bool natural_less(std::string_view a, std::string_view b);

/// In quotes, cut short and without control characters, for a message.
std::string shown(std::string_view text);
/// The first `most`, each as `shown`, and a count of the rest. The default suits a list that the
/// user must choose from.
std::string listed(std::span<const std::string> texts, std::size_t most = 40);
/// As `listed`, where a few examples are enough.
inline std::string examples_of(std::span<const std::string> texts) { return listed(texts, 5); }
/// "1 row", "2 rows".
std::string counted(std::size_t count, std::string_view noun);

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

/// Whether `Decoder` takes it.
bool is_known_encoding(std::string_view encoding);

/// Turns one code page into UTF-8.
class Decoder {
 public:
  /// Takes the spellings of .cpg files and of people. Throws IoError for one that is unknown.
  explicit Decoder(std::string_view encoding);

  /// A byte that is no character becomes U+FFFD; a character cut off at the end is dropped.
  std::string operator()(std::string_view bytes);
  /// The same for a piece of a stream. It leaves a character that is cut off in `bytes`.
  std::string decode_start(std::string& bytes);
  [[nodiscard]] bool met_bad_bytes() const { return met_bad_bytes_; }

 private:
  /// Takes the whole characters off `bytes`.
  std::string convert(std::string_view& bytes);

  std::shared_ptr<void> converter_;
  bool met_bad_bytes_ = false;
};

/// The encoding that a text file marks by a BOM, or shows by its NULs; else empty.
std::string_view marked_encoding(std::string_view bytes);

/// A text file as UTF-8 without its BOM: a part of `bytes`, or else `storage`. With no mark and no
/// `encoding`, what is not UTF-8 is taken for Windows-1252, with a warning.
std::string_view decode_file(std::string_view bytes, std::string_view encoding,
                             std::string& storage, Warnings& warnings);

}  // namespace geograph::detail
