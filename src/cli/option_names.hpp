// The library's messages name its options, and the program's name its flags.
#pragma once

#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>

#include "geograph/error.hpp"

namespace geograph::cli {

/// A message of the library, with each option replaced by its flag.
std::string with_flags(std::string message);

/// Marks some options as those of a file that has flags of its own. `whose` is "the target's", "the
/// join's", "the links'" or "the other plan's".
std::string about(std::string_view whose, std::string message,
                  std::initializer_list<std::string_view> options);

/// Changes the text of a reader's warning or error.
using Rewording = std::function<std::string(const std::string&)>;

/// Runs `work`, and rewords any error of the library.
template <class Work>
auto rewording_errors(const Rewording& reword, Work work) try {
  return work();
} catch (const Error& error) {
  throw IoError(error.code(), reword(error.what()), error.units(), error.place());
}

}  // namespace geograph::cli
