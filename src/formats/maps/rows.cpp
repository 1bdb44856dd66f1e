#include "formats/maps/rows.hpp"

#include "formats/common/text.hpp"
#include "geograph/error.hpp"

namespace geograph::detail {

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
