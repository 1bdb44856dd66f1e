#include "formats/plans/seats.hpp"

#include "formats/common/text.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// A district's rows must agree, but some may be blank.
std::vector<double> seats_in(const Column& column, std::span<const DistrictId> districts,
                             std::span<const std::string> labels) {
  const auto refuse = [&](std::size_t district, std::string_view fault) {
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("district {} has {} in the column {}. Give each district one number of seats",
                    shown(labels[district]), fault, shown(column.name())));
  };
  std::vector<double> seats(labels.size());
  for (std::size_t row = 0; row < districts.size(); ++row) {
    if (districts[row] == DistrictId::UNASSIGNED || is_missing(column[row].text())) continue;
    const std::size_t d = districts[row].value;
    const double number = column[row].number().value_or(0);
    if (number <= 0) refuse(d, shown(column[row].text()));
    if (seats[d] > 0 && seats[d] != number)
      refuse(d, fmt::format("both {} and {}", seats[d], number));
    seats[d] = number;
  }
  if (const auto blank = std::ranges::find(seats, 0); blank != seats.end())
    refuse(static_cast<std::size_t>(blank - seats.begin()), "nothing");
  return seats;
}

/// Equal seats change no deviation in percent.
bool holds_unequal_seats(const Column& column, std::span<const DistrictId> districts,
                         std::span<const std::string> labels) try {
  const std::vector<double> seats = seats_in(column, districts, labels);
  return std::ranges::adjacent_find(seats, std::not_equal_to{}) != seats.end();
} catch (const IoError&) {
  return false;
}

}  // namespace

void find_seats(const Table& table, std::span<const DistrictId> districts, std::string_view wanted,
                SeatedPlan& plan) {
  const std::vector<std::string>& labels = plan.assignment.labels;
  if (!plan.seats.empty() || !plan.seat_warnings.empty()) return;
  if (!wanted.empty()) {
    if (const Column* const column = table.find(wanted))
      plan.seats = seats_in(*column, districts, labels);
    return;
  }
  for (const Column& column : table.columns()) {
    // Where each district has one member, SEAT may be the label itself.
    const auto is_label = [&](std::size_t row) {
      return districts[row] == DistrictId::UNASSIGNED ||
             trim(column[row].text()) == labels[districts[row].value];
    };
    const bool is_singular = letters_of(column.name()).find("seats") == npos;
    if (!names_seats(column.name()) || !holds_unequal_seats(column, districts, labels) ||
        (is_singular &&
         std::ranges::all_of(std::views::iota(std::size_t{0}, districts.size()), is_label)))
      continue;
    plan.seat_warnings.push_back(
        fmt::format("its column {0} seems to give each district's seats, which the deviations "
                    "leave out. For deviations per seat, give {0} to PlanOptions::seats_column",
                    shown(column.name())));
    return;
  }
}

}  // namespace geograph::detail
