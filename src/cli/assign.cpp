// geograph assign
#include "console.hpp"
#include "inputs.hpp"

namespace geograph::cli {
namespace {

/// The library's remedies would come out as MAP's flags.
Map load_with_target_flags(const Arguments& arguments) {
  const auto reworded = [](const std::string& message) {
    return about("the target's", message,
                 {"ReadOptions::id_column", "ReadOptions::row_ids", "ReadOptions::merge_rows",
                  "ReadOptions::layer", "ReadOptions::crs", "ReadOptions::encoding"});
  };
  return rewording_errors(reworded, [&]() -> Map { return load_map(arguments, reworded); });
}

Map load_target(const Map& map, Arguments arguments) {
  arguments.map = arguments.plan;
  arguments.read = arguments.target;
  arguments.build.metric = map.region.metric();
  arguments.joins = arguments.links = arguments.unlinks = {};
  arguments.min_border.reset();
  // A bare distance is in the first map's units, which need not be these.
  if (arguments.build.snap_unit == LengthUnit::input) arguments.build.snap_tol.reset();
  if (arguments.build.fill_gaps_unit == LengthUnit::input) arguments.build.fill_gaps.reset();
  Map target = load_with_target_flags(arguments);
  if (target.id_column.empty() && target.ids_are_default)
    warn(arguments, fmt::format("{}: it has no ids, so its units go by their row numbers, from 0. "
                                "Name a column with --target-id",
                                arguments.map));
  return target;
}

}  // namespace

ExitCode assign(const Arguments& arguments) {
  Map map = load_map(arguments);
  Map target = load_target(map, arguments);
  // The library's messages go by these names, and two files may have layers of one name.
  std::tie(map.name, target.name) = std::tie(arguments.map, arguments.plan);
  const Overlay overlay = overlay_maps(map, target, arguments.build.threads);
  const Assignment assignment = assignment_from_overlay(overlay, map, target, arguments.min_share);
  warn(arguments, assignment.warnings);
  struct Row {
    UnitId unit;
    Piece piece;
  };
  std::vector<Row> rows;
  for (const UnitId unit : map.region.unit_ids()) {
    const DistrictId chosen = assignment.districts[unit.value];
    const std::size_t before = rows.size();
    for (const Piece& piece : overlay.pieces(unit)) {
      if (arguments.pieces ||
          (chosen != DistrictId::UNASSIGNED && piece.target.value == chosen.value))
        rows.push_back({unit, piece});
    }
    if (rows.size() == before) rows.push_back({unit, {UnitId::EXTERIOR}});
  }
  Table table(rows.size());
  add_column(table, "id", rows,
             [&](const Row& row) -> std::string_view { return map.ids[row.unit.value]; });
  add_column(table, "assignment", rows, [&](const Row& row) {
    return row.piece.target == UnitId::EXTERIOR
               ? ""
               : std::string_view(target.ids[row.piece.target.value]);
  });
  if (arguments.pieces)
    add_column(table, "area_m2", rows, [](const Row& row) { return row.piece.area; });
  add_column(table, "share", rows, [](const Row& row) { return row.piece.share; });
  emit(arguments, [&](std::ostream& out) { write_csv(out, table); });
  return done;
}

}  // namespace geograph::cli
