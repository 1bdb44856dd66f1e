// Buffered text for the writers, with each format's way to keep text as text.
#pragma once

#include <fmt/compile.h>

#include <ostream>

#include "geograph/table.hpp"

namespace geograph::detail {

class Output {
 public:
  /// With no stream, the text stays in `text()`.
  explicit Output(std::ostream* stream = nullptr) : stream_(stream) {}

  /// JSON gets escapes for all other letters.
  bool only_ascii = false;

  /// As it is.
  Output& operator<<(std::string_view text) {
    buffer_.append(text);
    if (stream_ != nullptr && buffer_.size() > 1U << 16U) drain();
    return *this;
  }
  Output& operator<<(char c) {
    buffer_.push_back(c);
    return *this;
  }
  /// In the shortest form that reads back the same.
  template <class Number>
    requires std::is_arithmetic_v<Number>
  Output& operator<<(Number value) {
    fmt::format_to(fmt::appender(buffer_), FMT_COMPILE("{}"), value);
    return *this;
  }

  Output& json(std::string_view text);
  Output& json(Cell cell);
  Output& csv(std::string_view text);
  Output& xml(std::string_view text);

  [[nodiscard]] std::string_view text() const { return {buffer_.data(), buffer_.size()}; }
  /// Hands the rest to the stream. Throws IoError if any write failed.
  void drain();

 private:
  Output& letters(std::string_view text);

  std::ostream* stream_;
  fmt::memory_buffer buffer_;
};

/// Writes `"name": value` for each cell of a row, after `before` and then after commas. A name that
/// is among `taken` gets `attribute_` in front.
void write_members(Output& out, const Table& table, std::size_t row, std::string_view before,
                   std::initializer_list<std::string_view> taken = {});

}  // namespace geograph::detail
