// Random maps, and tables for them whose right reading is known by construction.
//
// It uses only what release 0.2 made public, so that both releases can be tried on the same files.
#pragma once

#include <string>
#include <vector>

#include "geograph/formats/layer.hpp"
#include "support/random.hpp"

namespace geograph::test::trial {

using Texts = std::vector<std::string>;
using Positions = std::vector<std::size_t>;

/// A column, with a cell for each unit or for each row.
struct Field {
  std::string name;
  Texts cells;
};

/// A grid of squares.
struct SampleMap {
  std::size_t width = 0;
  /// Each unit's square, counted along the rows of the grid.
  Positions squares;
  /// Those that tell the units apart, and so may be a table's key.
  std::vector<Field> keys;
  /// Those that need not, such as the county.
  std::vector<Field> others;
  /// The GeoJSON features' own, if they have any.
  Texts feature_ids;
  ReadOptions options;

  [[nodiscard]] std::size_t size() const { return squares.size(); }
  [[nodiscard]] std::string geojson() const;
};

enum class Kind { plan, join, links, ensemble };

struct Sample {
  SampleMap map;
  Kind kind = Kind::plan;
  std::string csv;
  /// What the user would give for a plan's column, if anything.
  std::string plan_column;
  /// For a plan or a join, each unit's cell in the column `V`. For links, the units at their ends.
  /// For an ensemble, the sum of the units' row numbers in each district of each plan.
  Texts right;
  /// The key and any habit, as in "PRECINCT under Pct, with a title".
  std::string key;
};

SampleMap sample_map(Random& random);
Sample sample(unsigned seed);
/// Adds something such as a title or a note to the table, or spells it in another way.
void apply_any_habit(Sample& made, Random& random);

/// From 0 to `count` − 1.
Positions in_order(std::size_t count);
Positions shuffled(Random& random, std::size_t count);
/// Each of the positions, counted from `first`.
Texts numbered(const Positions& positions, std::size_t first);

}  // namespace geograph::test::trial
