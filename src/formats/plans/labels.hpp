// From the cells that name groups to districts.
#pragma once

#include "formats/tables/group_column.hpp"
#include "geograph/formats/assignment.hpp"

namespace geograph::detail {

/// As `is_unassigned`, for a whole label. A part of 19ZZ may be a state, but the whole is no
/// district.
bool is_no_district(std::string_view label, const TableOptions& options);

/// Numbers the labels, one for each unit, in their natural order.
void number_labels(std::span<const std::string_view> labels, const TableOptions& options,
                   Assignment& out);

/// The same for whole numbers, of which a negative one is no district.
void number_integers(std::span<const std::int64_t> labels, const TableOptions& options,
                     Assignment& out);

/// Whether most units are alone in their district, as they are in a column of counts or names.
bool has_too_many_districts(const Assignment& plan);

/// A pivot table names a district only in the first of its rows, and leaves the rest blank. `cells`
/// has the label of each row. O(rows).
void warn_of_outline(const Column& cells, Warnings& warnings);

/// Some tools write 0 for what nobody assigned, and others count their districts from it.
void warn_of_zero(const Region& region, Assignment& out);

/// The districts, without a district 0 that is large enough to be what has not been drawn yet.
std::vector<DistrictId> drawn_districts(const Assignment& plan);

}  // namespace geograph::detail
