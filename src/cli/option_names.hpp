// The library's messages name its options, and the program's name its flags.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace geograph::cli {

/// A message of the library, with each option replaced by its flag.
std::string with_flags(std::string message);

/// Marks those members of `ReadOptions` as the second map's, which has flags of its own.
std::string about_target(std::string message, std::initializer_list<std::string_view> members);

}  // namespace geograph::cli
