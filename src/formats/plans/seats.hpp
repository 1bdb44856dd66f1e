// The number of members that each district elects.
#pragma once

#include "geograph/formats/assignment.hpp"

namespace geograph::detail {

/// If the table has the column `wanted`, it gives `plan.seats`. If that is empty, a column that
/// seems to hold seats gives `plan.seat_warnings`. Does nothing if the plan has either already.
/// `districts` has the district of each row. Throws IoError.
void find_seats(const Table& table, std::span<const DistrictId> districts, std::string_view wanted,
                SeatedPlan& plan);

}  // namespace geograph::detail
