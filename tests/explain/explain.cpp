// Prints why a table is matched with a map as it is. `./dev explain` runs it.
#include "support/explain.hpp"

#include "formats/ensembles/tabled_plans.hpp"
#include "formats/plans/table_plans.hpp"
#include "formats/tables/read_sheets.hpp"

namespace geograph::test {
namespace {

constexpr std::string_view usage =
    "./dev explain plan|join|links|ensemble MAP TABLE [--id COLUMN] [--row-ids] "
    "[--plan-column COLUMN] [--sheet NAME]";

struct Arguments {
  std::vector<std::string> positional;
  ReadOptions read;
  PlanOptions plan;
};

Arguments parse(std::span<char*> words) {
  Arguments arguments;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::string_view word = words[i];
    std::string* const value = word == "--id"            ? &arguments.read.id_column
                               : word == "--plan-column" ? &arguments.plan.district_column
                               : word == "--sheet"       ? &arguments.plan.table.sheet
                                                         : nullptr;
    if (value != nullptr && i + 1 < words.size()) {
      *value = words[++i];
    } else if (word == "--row-ids") {
      arguments.read.row_ids = true;
    } else {
      arguments.positional.emplace_back(word);
    }
  }
  if (arguments.positional.size() != 3) throw std::runtime_error(std::string(usage));
  return arguments;
}

detail::Request request_for(std::string_view kind, const Map& map, const PlanOptions& options) {
  if (kind == "plan") return detail::plan_request(map, options);
  if (kind == "join") return {detail::Purpose::units};
  if (kind == "links") return {detail::Purpose::links};
  if (kind == "ensemble") return detail::ensemble_request(map, options.table);
  throw std::runtime_error(std::string(usage));
}

void print_explanation(const Arguments& arguments) {
  const Map map = open_map(arguments.positional[1], {}, arguments.read);
  const detail::Request request = request_for(arguments.positional[0], map, arguments.plan);
  const std::filesystem::path table = arguments.positional[2];
  detail::Warnings ignored;
  const std::vector<detail::Sheet> sheets =
      read_sheets(detail::Source::open(table), table, arguments.plan.table.sheet, ignored);
  fmt::print("{}", explain(sheets, map, request));
  if (sheets.size() > 1)
    fmt::print("== Of all the sheets, {} is taken\n",
               choose_reading(sheets, map, request).winner.file.sheet().name);
}

}  // namespace
}  // namespace geograph::test

int main(int argc, char** argv) try {
  geograph::test::print_explanation(geograph::test::parse({argv, static_cast<std::size_t>(argc)}));
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  std::fputs("\n", stderr);
  return 1;
}
