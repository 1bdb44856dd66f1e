// Which column names the districts in a file of their shapes.
#pragma once

#include "formats/plans/label_columns.hpp"

namespace geograph::detail {

/// One of the candidates, or else `ids`, which have no name if they are row numbers. It warns if
/// the choice is doubtful. O(rows) for each pair of candidates.
Column choose_for_shapes(const LabelColumns& candidates, const Column& ids, Warnings& warnings);

}  // namespace geograph::detail
