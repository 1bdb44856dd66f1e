#include "option_names.hpp"

#include <array>

namespace geograph::cli {
namespace {

/// A phrase comes before any that is a part of it.
constexpr auto flags_of_options = std::to_array<std::array<std::string_view, 2>>({
    {"the other plan's the target's ReadOptions::layer", "--other-layer"},
    {"the other plan's TableOptions::sheet", "--other-sheet"},
    {"the other plan's `district_column`", "--other-column"},
    {"the join's TableOptions::sheet", "--join-sheet"},
    {"the links' TableOptions::sheet", "--link-sheet"},
    {"the target's ReadOptions::crs", "--target-crs"},
    {"the target's ReadOptions::encoding", "--target-encoding"},
    {"the target's ReadOptions::merge_rows", "--target-merge-rows"},
    {"the target's ReadOptions::id_column", "--target-id"},
    {"the target's ReadOptions::layer", "--target-layer"},
    {"the target's ReadOptions::row_ids", "--target-row-ids"},
    {"ReadOptions::crs", "--crs"},
    {"ReadOptions::encoding", "--encoding"},
    {"ReadOptions::id_column", "--id"},
    {"ReadOptions::layer", "--layer"},
    {"ReadOptions::merge_rows", "--merge-rows"},
    {"ReadOptions::row_ids", "--row-ids"},
    {"EnsembleOptions::order", "--order"},
    {"PlanOptions::seats_column", "--seats"},
    {"TableOptions::sheet", "--sheet"},
    {"TableOptions::unassigned", "--unassigned"},
    {"BuildOptions::fill_gaps_auto", "--fill-gaps auto"},
    {"BuildOptions::fill_gaps of", "--fill-gaps"},
    {"BuildOptions::fill_gaps", "--fill-gaps"},
    {"BuildOptions::skip_invalid", "--skip-invalid"},
    {"BuildOptions::snap_tol", "--snap"},
    {"Overlaps::force", "--overlaps force"},
    {"Overlaps::resolve", "--overlaps resolve"},
    {"Metric::planar", "--planar"},
    {"LengthUnit::meters", "its unit, as in 2m"},
    {"`district_column`", "--plan-column"},
    {"`x_column`", "--x-column"},
    {"`y_column`", "--y-column"},
    {" (io::save)", ""},
});

void replace_all(std::string& text, std::string_view old, std::string_view with) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += with.size())
    text.replace(at, old.size(), with);
}

}  // namespace

std::string with_flags(std::string message) {
  for (const auto& [option, flag] : flags_of_options) replace_all(message, option, flag);
  return message;
}

std::string about(std::string_view whose, std::string message,
                  std::initializer_list<std::string_view> options) {
  for (const std::string_view option : options)
    replace_all(message, option, std::string(whose).append(" ").append(option));
  return message;
}

}  // namespace geograph::cli
