#include "sheets.hpp"

#include <set>

#include "inputs.hpp"

namespace geograph::cli {

bool may_be_for_another_file(const IoError& error, const std::string& sheet,
                             const Arguments& arguments) {
  std::set<std::string> files;
  const auto add = [&](const std::string& own_sheet, const std::vector<std::string>& paths) {
    if ((own_sheet.empty() ? arguments.tables.sheet : own_sheet) == sheet)
      files.insert(paths.begin(), paths.end());
  };
  add({}, {arguments.plan, arguments.points, arguments.order});
  add(arguments.link_sheet, arguments.links);
  add(arguments.link_sheet, arguments.unlinks);
  add(arguments.other_sheet, {arguments.other});
  add(arguments.join_sheet, arguments.joins);
  const auto has_sheets = [](const std::string& path) {
    return has_extension(path, ".xlsx") || has_extension(path, ".xlsm") ||
           has_extension(path, ".zip");
  };
  const std::string_view message = error.what();
  const bool is_absent = message.find(": it has no sheet \"") != std::string_view::npos ||
                         message.find(": it has no table \"") != std::string_view::npos;
  return is_absent && std::ranges::count_if(files, has_sheets) > 1;
}

}  // namespace geograph::cli
