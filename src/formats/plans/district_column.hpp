// Which column of a plan's file holds the districts, for tables of units and files of shapes alike.
#pragma once

#include "formats/common/text.hpp"
#include "geograph/formats/assignment.hpp"

namespace geograph::detail {

struct LabelSource {
  const Table& table;
  /// The positions of those that are not the key.
  std::vector<Index> columns;
  /// For shapes, which have a row or a few for each district: what names them if no column is
  /// called like districts. Null for a table of units.
  const Column* shape_ids = nullptr;
};

/// A label for each row. Throws IoError.
Column district_column(const LabelSource& source, const PlanOptions& options, Warnings& warnings);

}  // namespace geograph::detail
