// Drops or merges rows of a layer before it is built. Merged rows become the parts of one unit, and
// repair later joins those that touch. A column of numbers is added up, unless the rows of every
// unit agree in it.
#include "formats/maps/rows.hpp"

#include "formats/common/text.hpp"
#include "geograph/detail/base/hash.hpp"
#include "geograph/error.hpp"

namespace geograph::detail {
namespace {

struct Merging {
  std::vector<std::string> summed;
  std::vector<std::string> first_kept;
  std::vector<std::string> counted_once;
};

Column merge_column(const Column& all, const Jagged<Index>& groups, Merging& merging) {
  bool differs = false;
  bool numeric = true;
  for (Index g = 0; g < groups.size(); ++g) {
    for (const Index row : groups[g]) {
      differs = differs || all[row].text() != all[groups[g][0]].text();
      numeric =
          numeric && (all[row].type() == CellType::number || all[row].type() == CellType::null);
    }
  }
  if (differs || numeric)
    (!differs  ? merging.counted_once
     : numeric ? merging.summed
               : merging.first_kept)
        .push_back(all.name());
  Column column(all.name());
  for (Index g = 0; g < groups.size(); ++g) {
    double sum = 0;
    for (const Index row : groups[g]) sum += numeric ? all[row].number().value_or(0) : 0;
    differs&& numeric&& groups[g].size() > 1 ? column.push_number(sum)
                                             : column.push_back(all[groups[g][0]]);
  }
  return column;
}

}  // namespace

void merge_rows(Layer& layer, const Column& ids) {
  HashMap<std::string_view, Index> numbers;
  std::vector<Index> group_of;
  Index count = 0;
  for (std::size_t row = 0; row < ids.size(); ++row) {
    const std::string_view id = trim(ids[row].text());
    group_of.push_back(id.empty() ? count : numbers.try_emplace(id, count).first->second);
    count = std::max(count, group_of.back() + 1);
  }
  if (count == ids.size()) return;
  const Jagged<Index> groups =
      group_by(count, to_index(ids.size()), [&](Index row) { return group_of[row]; });
  Shapes shapes;
  for (Index g = 0; g < count; ++g) {
    MultiPolygon parts;
    for (const Index row : groups[g])
      std::ranges::move(layer.shapes[row], std::back_inserter(parts));
    shapes.push_back(parts);
  }
  Table table(count);
  Merging merging;
  for (const Column& column : layer.attributes.columns())
    table.add(merge_column(column, groups, merging));
  std::erase(merging.counted_once, ids.name());
  std::string told =
      fmt::format("{} became {}", counted(ids.size(), "row"), counted(count, "unit"));
  if (!merging.summed.empty()) told += "; added up: " + listed(merging.summed);
  if (!merging.counted_once.empty())
    told += "; the same on each row, and counted once: " + listed(merging.counted_once);
  if (!merging.first_kept.empty()) told += "; the first value kept: " + listed(merging.first_kept);
  layer.warnings.push_back(told);
  layer.shapes = std::move(shapes);
  layer.attributes = std::move(table);
}

void drop_rows(Layer& layer, const std::vector<bool>& marked) {
  Shapes kept;
  Access::data(kept).rings.items.reserve(layer.shapes.num_points());
  for (std::size_t row = 0; row < marked.size(); ++row) {
    if (!marked[row]) kept.push_back(layer.shapes[row]);
  }
  layer.shapes = std::move(kept);
  if (layer.attributes.num_rows() != marked.size()) return;
  Table table(layer.shapes.size());
  for (const Column& all : layer.attributes.columns()) {
    Column column(all.name());
    for (std::size_t row = 0; row < marked.size(); ++row) {
      if (!marked[row]) column.push_back(all[row]);
    }
    table.add(std::move(column));
  }
  layer.attributes = std::move(table);
}

void drop_points_and_lines(Layer& layer, std::span<const UnitId> units) {
  if (units.empty()) return;
  if (layer.shapes.num_points() == 0) {
    throw IoError(ErrorCode::not_polygons,
                  "its shapes are points or lines, not polygons. Use a layer of polygons",
                  {units[0]});
  }
  std::vector<bool> marked(layer.shapes.size());
  for (const UnitId unit : units) marked[unit.value] = true;
  drop_rows(layer, marked);
  layer.warnings.push_back(
      fmt::format("passed over {} with a point or a line for a shape; the first is row {}, from 0, "
                  "and later rows move up",
                  counted(units.size(), "row"), units[0]));
}

}  // namespace geograph::detail
