#include "console.hpp"

#include <chrono>
#include <cmath>
#include <iostream>

#include "geograph/io.hpp"
#include "option_names.hpp"
#include "system.hpp"

namespace geograph::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

bool to_standard_output(const Arguments& arguments) {
  return arguments.output.empty() || arguments.output == "-" || arguments.output == "/dev/stdout";
}

}  // namespace

std::string printable(std::string_view text) {
  std::string safe(text);
  std::ranges::replace_if(
      safe, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }, ' ');
  return safe;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string plain_number(double value, int digits) {
  const int exponent = value != 0 ? static_cast<int>(std::floor(std::log10(std::abs(value)))) : 0;
  const int decimals = std::max(digits - 1 - exponent, 0);
  std::string text = fmt::format("{:.{}f}", value, decimals);
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

void say(std::string_view kind, std::string_view message) {
  std::cerr << fmt::format("{}geograph: {}: {}\n", is_terminal(stderr) ? erase_line : "", kind,
                           printable(with_flags(std::string(message))));
}

void warn(const Arguments& arguments, const std::string& warning) {
  if (!arguments.quiet) say("warning", warning);
}

void warn(const Arguments& arguments, std::span<const std::string> warnings) {
  for (const std::string& warning : warnings) warn(arguments, warning);
}

Progress progress_bar(const Arguments& arguments) {
  if (arguments.quiet || !is_terminal(stderr)) return {};
  return [start = std::chrono::steady_clock::now()](std::string_view stage, double share) {
    constexpr int width = 20;
    if (std::chrono::steady_clock::now() - start < std::chrono::milliseconds(200)) return;
    const std::string bar(static_cast<std::size_t>(share * width), '#');
    std::cerr << erase_line << (share < 1 ? fmt::format("[{:<{}}] {}", bar, width, stage) : "");
  };
}

bool writes_to_terminal(const Arguments& arguments) {
  return to_standard_output(arguments) && is_terminal(stdout);
}

void emit(const Arguments& arguments, const std::function<void(std::ostream&)>& write) {
  if (!to_standard_output(arguments)) {
    io::write_file(arguments.output, write);
    return;
  }
  try {
    write(std::cout);
  } catch (const IoError& error) {
    if (error.code() != ErrorCode::cannot_write) throw;
    throw IoError(error.code(), fmt::format("standard output {}", error.what()));
  }
}

}  // namespace geograph::cli
