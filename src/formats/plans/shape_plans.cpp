// Reads a plan from the shapes of its districts.
//
// The file is first a table with a row for each shape, whose labels are chosen and numbered as any
// plan's are. Shapes with no district are dropped, and those with one label become one unit. Only
// then are they built and repaired as a map, and overlaid on the units. Each unit goes to the
// district that has the most of its area.
#include "formats/plans/shape_plans.hpp"

#include "formats/common/cells.hpp"
#include "formats/maps/merge_rows.hpp"
#include "formats/maps/unit_ids.hpp"
#include "formats/plans/district_column.hpp"
#include "formats/plans/labels.hpp"
#include "formats/plans/seats.hpp"
#include "formats/plans/two_maps.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// Districts are often drawn from other data than the units, so their outline strays over units
/// that are outside the plan. A real part of a unit is larger than this.
constexpr double least_share_in_district = 0.01;

/// The shapes' attributes, and the column of ids that the file itself gives, if any.
struct ShapeRows {
  Table table;
  std::string id_column;
};

ShapeRows take_rows(Contents& contents) {
  if (auto* const stored = std::get_if<StoredMap>(&contents)) {
    Table table = attributes_of(*stored);
    return {std::move(table), stored->metadata.ids.empty() ? "" : stored->metadata.id_column};
  }
  auto& layer = std::get<Layer>(contents);
  const Column* const geoid = find_geoid_column(layer.attributes);
  std::string id_column = geoid != nullptr ? geoid->name() : layer.feature_id_column;
  return {std::move(layer.attributes), std::move(id_column)};
}

/// Null unless each shape has one, and they are not all the same. A mere property called `id` must
/// not repeat at all: ArcGIS adds one that is full of zeros, and few people fill it in.
const Column* usable_ids(const ShapeRows& rows) {
  const Column* const ids = rows.table.find(rows.id_column.empty() ? "id" : rows.id_column);
  if (ids == nullptr) return nullptr;
  std::vector<std::string_view> values = texts_of(*ids);
  sort_unique(values);
  const std::size_t least =
      rows.id_column.empty() ? ids->size() : std::min<std::size_t>(ids->size(), 2);
  return values.empty() || values[0].empty() || values.size() < least ? nullptr : ids;
}

Column shape_labels(const ShapeRows& rows, PlanOptions options, Warnings& warnings) {
  Column numbers("");
  for (const std::string& number : row_numbers(rows.table.num_rows())) numbers.push_text(number);
  if (options.district_column.empty() && options.shapes.row_ids) return numbers;
  if (options.district_column.empty()) options.district_column = options.shapes.id_column;
  const Column* const ids = usable_ids(rows);
  return district_column({rows.table, all_indices(to_index(rows.table.columns().size())),
                          ids != nullptr ? ids : &numbers},
                         options, warnings);
}

/// Leaves a shape for each label, in the order of their first rows, which is what settles a tie in
/// the overlay. The labels are the one attribute, and are called `heading`.
void join_districts(Contents& contents, const Column& labels, const std::string& heading,
                    const TableOptions& options) {
  HashMap<std::string_view, DistrictId> numbers;
  std::vector<DistrictId> districts;
  Column names(heading);
  for (const std::string_view label : texts_of(labels)) {
    const bool is_district = !is_no_district(label, options);
    const auto [entry, is_new] =
        numbers.try_emplace(label, is_district ? DistrictId{names.size()} : DistrictId::UNASSIGNED);
    if (is_new && is_district) names.push_text(label);
    districts.push_back(entry->second);
  }
  const Index count = to_index(names.size());
  if (count == 0)
    throw IoError(
        ErrorCode::invalid_table,
        "none of its shapes has a district. Choose another column with `district_column`");
  Table table(count);
  table.add(std::move(names));
  if (auto* const stored = std::get_if<StoredMap>(&contents)) {
    stored->region = stored->region.dissolve(districts, count);
    stored->metadata = {.crs = std::move(stored->metadata.crs), .attributes = std::move(table)};
    return;
  }
  auto& layer = std::get<Layer>(contents);
  // The last group takes the shapes that have no district.
  Jagged<Index> groups = group_by(count + 1, to_index(districts.size()),
                                  [&](Index row) { return std::min(districts[row].value, count); });
  groups.starts.pop_back();
  layer.shapes = merge_shapes(layer.shapes, groups);
  layer.attributes = std::move(table);
}

Map build_districts(Contents contents, const Column& labels, const Map& map,
                    const PlanOptions& options) {
  const std::string heading = labels.name().empty() ? "row" : labels.name();
  join_districts(contents, labels, heading, options.table);
  BuildOptions build = options.build;
  build.metric = map.region.metric();
  Map districts =
      to_map(std::move(contents), build, {.crs = options.shapes.crs, .id_column = heading});
  // Joining the shapes of one district is no fault of the file's.
  const auto repairs = std::ranges::count_if(
      districts.region.report(),
      [](FindingKind kind) { return is_repair(kind) && kind != FindingKind::merged_parts; },
      &Finding::kind);
  if (repairs > 0)
    districts.warnings.push_back(
        fmt::format("its shapes needed {}. `geograph check` has the details",
                    counted(static_cast<std::size_t>(repairs), "repair")));
  return districts;
}

/// The district of each shape, among those that got a unit.
std::vector<DistrictId> districts_of_shapes(const Column& labels, const Assignment& plan) {
  std::vector<DistrictId> districts;
  for (const std::string_view label : texts_of(labels)) {
    const auto found = std::ranges::lower_bound(plan.labels, label, natural_less);
    districts.push_back(found != plan.labels.end() && *found == label
                            ? DistrictId{static_cast<std::size_t>(found - plan.labels.begin())}
                            : DistrictId::UNASSIGNED);
  }
  return districts;
}

}  // namespace

SeatedPlan read_district_shapes(Contents contents, const std::string& name, const Map& map,
                                const PlanOptions& options) {
  SeatedPlan plan;
  Assignment& out = plan.assignment;
  const ShapeRows rows = take_rows(contents);
  const Column labels =
      naming_file(name, [&] { return shape_labels(rows, options, out.warnings); });
  Map districts =
      naming_file(name, [&] { return build_districts(std::move(contents), labels, map, options); });
  districts.name = name;
  const Assignment overlaid =
      assign_by_overlay(overlay_maps(map, districts, options.build.threads), map, districts,
                        least_share_in_district, "district");
  std::vector<std::string_view> of_units;
  of_units.reserve(overlaid.districts.size());
  for (const DistrictId d : overlaid.districts)
    of_units.push_back(d == DistrictId::UNASSIGNED ? "" : std::string_view(districts.ids[d.value]));
  number_labels(of_units, options.table, out);
  // A row's number, or a feature's, is 0 for no other reason than that it is the first.
  if (as_district_name(labels.name()) != DistrictName::no || labels[0].text() != "0")
    warn_of_zero(map.region, out);
  naming_file(name, [&] {
    find_seats(rows.table, districts_of_shapes(labels, out), options.seats_column, plan);
  });

  out.warnings.insert(out.warnings.begin(), districts.warnings.begin(), districts.warnings.end());
  name_file_in(out.warnings, name);
  name_file_in(plan.seat_warnings, name);
  out.warnings.insert(out.warnings.end(), overlaid.warnings.begin(), overlaid.warnings.end());
  return plan;
}

}  // namespace geograph::detail
