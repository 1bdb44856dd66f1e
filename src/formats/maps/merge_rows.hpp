// Making one unit of several rows of a layer.
#pragma once

#include "geograph/detail/base/buffer.hpp"
#include "geograph/formats/layer.hpp"

namespace geograph::detail {

/// A shape for each group, with the polygons of its rows as its parts.
Shapes merge_shapes(const Shapes& shapes, const Jagged<Index>& groups);

/// Makes one row of those with the same id, in the place of the first, and says what that did to
/// the attributes. Rows without an id stay apart. Throws IoError if a count is no number.
void merge_rows(Layer& layer, const Column& ids, const ReadOptions& options);

}  // namespace geograph::detail
