/// \file
/// The release. CMake reads it from here.
#pragma once

#include <string_view>

namespace geograph {

/// Major, minor and patch. Source code written for one release works with every later one, once
/// it is compiled again.
inline constexpr std::string_view version = "0.3.0";

}  // namespace geograph
