// Features and their geometries, as GeoJSON and TopoJSON have them.
#pragma once

#include <simdjson.h>

#include "formats/common/cells.hpp"
#include "formats/common/json_parse.hpp"
#include "formats/common/json_scan.hpp"
#include "formats/maps/readers.hpp"
#include "formats/maps/rows.hpp"
#include "formats/maps/sparse_table.hpp"
#include "geograph/detail/geometry/plane.hpp"

namespace geograph::detail {

namespace dom = simdjson::dom;

inline std::optional<dom::element> member(dom::element object, std::string_view key) {
  dom::element value;
  return object[key].get(value) == simdjson::SUCCESS && !value.is_null() ? std::optional(value)
                                                                         : std::nullopt;
}

inline std::string_view text_member(dom::element object, std::string_view key) {
  std::string_view text;
  return object[key].get(text) == simdjson::SUCCESS ? text : std::string_view{};
}

inline void push_value(Column& column, dom::element value) {
  if (value.is_null()) {
    column.push_null();
  } else if (value.is_string()) {
    column.push_text(value.get_string().value());
  } else if (value.type() == dom::element_type::DOUBLE) {
    column.push_number(value.get_double().value());
  } else {
    const CellType other = value.is_bool() ? CellType::boolean : CellType::json;
    column.push_back(
        make_cell(value.is_number() ? CellType::number : other, simdjson::minify(value)));
  }
}

/// Reads a run of features.
class Batch {
 public:
  FlatShapes shapes;
  SparseTable properties;
  Column ids{"id"};
  /// Points and lines beside a unit's polygons, and the units that have nothing else.
  std::size_t other_shapes = 0;
  std::vector<UnitId> not_polygons;

  void read(std::string_view text, std::span<const std::string_view> features, std::size_t first) {
    dom::parser parser;
    text_ = text;
    for (std::size_t i = 0; i < features.size(); ++i) {
      feature_ = features[i];
      unit_ = UnitId{first + i};
      dom::element root;
      const simdjson::error_code error = parse_json(feature_, parser, root);
      if (error != simdjson::SUCCESS)
        fail(ErrorCode::corrupt_file,
             fmt::format("is not valid JSON ({}) Correct it", simdjson::error_message(error)));
      add_feature(root);
    }
  }

  /// A geometry of a topology, whose rings list the numbers of its `arcs`.
  void read(dom::element geometry, const Jagged<Coord>& arcs) {
    arcs_ = &arcs;
    unit_ = UnitId{shapes.num_units()};
    add_feature(geometry);
  }

 private:
  [[noreturn]] void fail(ErrorCode code, std::string_view fault) const {
    const std::string line =
        arcs_ != nullptr ? "" : fmt::format(", from line {},", line_of(text_, feature_));
    throw IoError(code, fmt::format("unit {}{} {}", unit_, line, fault), {unit_});
  }

  void add_feature(dom::element root) {
    const bool is_feature =
        text_member(root, "type") == "Feature" || root["geometry"].error() == simdjson::SUCCESS;
    const std::size_t others_before = other_shapes;
    if (const auto geometry = is_feature ? member(root, "geometry") : root) add_geometry(*geometry);
    if (other_shapes > others_before && shapes.num_polygons() == shapes.unit_starts.back()) {
      not_polygons.push_back(unit_);
      other_shapes = others_before;
    }
    shapes.close_unit();
    if (const auto id = member(root, "id")) {
      push_value(ids, *id);
    } else {
      ids.push_null();
    }
    if (dom::object fields; root["properties"].get(fields) == simdjson::SUCCESS) {
      for (const auto [key, value] : fields) {
        if (Column* column = properties.cell(key)) push_value(*column, value);
      }
    }
    properties.end_row();
  }

  /// The scanner has limited the depth.
  void add_geometry(dom::element geometry) {
    const std::string_view type = text_member(geometry, "type");
    if (arcs_ != nullptr && !member(geometry, "type")) return;
    const char* const shape = arcs_ != nullptr && !type.ends_with("Point") ? "arcs" : "coordinates";
    const auto members = member(geometry, type == "GeometryCollection" ? "geometries" : shape);
    if (type == "Polygon") {
      add_polygon(list(members));
    } else if (type == "MultiPolygon") {
      for (const dom::element polygon : list(members)) add_polygon(list(polygon));
    } else if (type == "GeometryCollection") {
      for (const dom::element part : list(members)) add_geometry(part);
    } else if (type.ends_with("Point") || type.ends_with("LineString")) {
      other_shapes += list(members).size() > 0 ? 1U : 0U;
    } else {
      const char* const others = member(geometry, "rings") ? "Esri JSON" : "some other JSON";
      const std::string fault =
          fmt::format("is not GeoJSON but {}. Convert it: ogr2ogr -f GPKG map.gpkg FILE", others);
      if (unit_.value == 0) throw IoError(ErrorCode::unsupported_format, "it " + fault);
      fail(ErrorCode::unsupported_format, fault);
    }
  }

  [[nodiscard]] dom::array list(std::optional<dom::element> value) const {
    dom::array array;
    if (!value || value->get(array) != simdjson::SUCCESS) {
      fail(ErrorCode::corrupt_file,
           "has coordinates that are missing, or not nested as its type needs. Correct its type or "
           "its brackets");
    }
    return array;
  }

  void add_polygon(dom::array rings) {
    for (const dom::element ring : rings) {
      for (const dom::element item : list(ring))
        arcs_ != nullptr ? add_arc(item) : shapes.rings.items.push_back(to_point(list(item)));
      shapes.rings.close_row();
    }
    shapes.close_polygon();
  }

  /// Arc `-1 - n` is arc `n` backwards.
  void add_arc(dom::element number) {
    std::int64_t n = 0;
    if (number.get(n) != simdjson::SUCCESS || std::max(n, -1 - n) >= arcs_->size())
      fail(ErrorCode::corrupt_file,
           fmt::format("names the arc {:.20}, and there are {}. Export the file again",
                       simdjson::minify(number), arcs_->size()));
    const auto arc = (*arcs_)[static_cast<Index>(std::max(n, -1 - n))];
    auto& points = shapes.rings.items;
    if (points.size() + arc.size() > 16 * arcs_->items.size() + 1'000'000)
      fail(ErrorCode::limit_exceeded,
           "uses arcs that have been used far too often for one map. Put each layer in an object "
           "of its own");
    if (!shapes.rings.open_row().empty() && points.back() == (n < 0 ? arc.back() : arc.front()))
      points.pop_back();
    n < 0 ? points.insert(points.end(), arc.rbegin(), arc.rend())
          : points.insert(points.end(), arc.begin(), arc.end());
  }

  [[nodiscard]] Coord to_point(dom::array position) const {
    Coord p;
    auto number = position.begin();
    for (double* axis : {&p.x, &p.y}) {
      if (number != position.end() && (*number).is_array()) (void)list(std::nullopt);
      if (number != position.end() && (*number).is_null()) {
        *axis = nowhere.x;  // The build refuses it, or skips the unit.
      } else if (number == position.end() || (*number).get(*axis) != simdjson::SUCCESS) {
        fail(ErrorCode::invalid_coordinate,
             "has a point that is not two finite numbers. Correct or remove that point");
      }
      ++number;
    }
    return p;
  }

  std::string_view text_;
  std::string_view feature_;
  UnitId unit_;
  const Jagged<Coord>* arcs_ = nullptr;
};

/// Ids that a property holds already need no column of their own.
inline void add_feature_ids(Column ids, Layer& layer) {
  const auto rows = std::views::iota(std::size_t{0}, ids.size());
  if (std::ranges::all_of(rows, [&](std::size_t row) { return ids[row].type() == CellType::null; }))
    return;
  for (const Column& column : layer.attributes.columns()) {
    if (!std::ranges::all_of(
            rows, [&](std::size_t row) { return column[row].text() == ids[row].text(); }))
      continue;
    layer.feature_id_column = column.name();
    return;
  }
  layer.attributes.add(
      std::move(ids).renamed(layer.attributes.find("id") != nullptr ? "feature_id" : "id"));
  layer.feature_id_column = layer.attributes.columns().back().name();
}

inline Layer to_layer(Batch all, Warnings warnings) {
  Layer layer{.attributes = std::move(all.properties).finish(), .warnings = std::move(warnings)};
  Access::data(layer.shapes) = std::move(all.shapes);
  add_feature_ids(std::move(all.ids), layer);
  drop_points_and_lines(layer, all.not_polygons);
  if (all.other_shapes > 0)
    layer.warnings.push_back(
        fmt::format("passed over points or lines in collections: {}", all.other_shapes));
  return layer;
}

/// Reads the object of a TopoJSON topology that `wanted` names.
Layer read_topology(dom::element topology, std::string_view wanted, Warnings warnings);

}  // namespace geograph::detail
