// One --sheet serves all of a command's tables, and need not be meant for each.
#pragma once

#include <fmt/format.h>

#include "console.hpp"
#include "geograph/error.hpp"

namespace geograph::cli {

/// Whether the error is that a file lacks the sheet, which the command may have named for another.
bool may_be_for_another_file(const IoError& error, const std::string& sheet,
                             const Arguments& arguments);

/// `read(options)`; or with a warning the same without the sheet, if that is for another file.
template <class Read>
auto read_sheet_of(const std::string& path, TableOptions options, const Arguments& arguments,
                   Read read) {
  try {
    return read(options);
  } catch (const IoError& error) {
    if (!may_be_for_another_file(error, options.sheet, arguments)) throw;
  }
  warn(arguments,
       fmt::format("{}: it has no sheet \"{}\", so that name was taken to be for another file",
                   path, std::exchange(options.sheet, {})));
  return read(options);
}

}  // namespace geograph::cli
