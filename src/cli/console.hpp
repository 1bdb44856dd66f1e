// Where results, warnings and progress go.
#pragma once

#include <functional>
#include <iosfwd>
#include <span>

#include "arguments.hpp"

namespace geograph::cli {

/// With control characters replaced, so that a file cannot steer the terminal.
std::string printable(std::string_view text);

/// "1 row", "2 rows".
std::string counted(std::size_t count, std::string_view noun);

/// To `digits` significant digits, or to its last whole one, and never with an exponent.
std::string plain_number(double value, int digits = 6);

/// One line on standard error, with flags in place of the library's options.
void say(std::string_view kind, std::string_view message);
void warn(const Arguments& arguments, const std::string& warning);
void warn(const Arguments& arguments, std::span<const std::string> warnings);

/// Draws a bar once the work has taken a moment. Empty unless standard error is a terminal.
Progress progress_bar(const Arguments& arguments);

bool writes_to_terminal(const Arguments& arguments);

/// To the file that `-o` names, whole or not at all, or else to standard output.
void emit(const Arguments& arguments, const std::function<void(std::ostream&)>& write);

}  // namespace geograph::cli
