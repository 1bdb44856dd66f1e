// geograph convert
#include "console.hpp"
#include "geograph/io.hpp"
#include "inputs.hpp"

namespace geograph::cli {
namespace {

/// Each host keeps its own id and attributes, but for the columns to add up.
Map with_enclaves_merged(const JoinedMap& map, const Arguments& arguments) {
  const std::vector<DistrictId> groups = map.region.merged_enclaves();
  const Region merged = map.region.dissolve(groups);
  // A host is the one of its group that has the group's outer border.
  std::vector<UnitId> hosts(merged.num_units(), UnitId::EXTERIOR);
  const auto girth = [&](UnitId unit) {
    const Rect box = map.region.bounds(unit);
    return std::pair(box.max.x - box.min.x + box.max.y - box.min.y, map.region.perimeter(unit));
  };
  for (const UnitId unit : map.region.unit_ids()) {
    UnitId& host = hosts[groups[unit.value].value];
    if (host == UnitId::EXTERIOR || girth(unit) > girth(host)) host = unit;
  }
  Map out(merged);
  for (std::size_t row = 0; row < hosts.size() && !map.id_column.empty(); ++row)
    out.ids[row] = map.ids[hosts[row].value];
  std::tie(out.id_column, out.crs, out.name) = std::tie(map.id_column, map.crs, map.name);
  const std::vector<Weights> sums = sums_in(map, arguments);
  for (const Column& column : map.attributes.columns()) {
    if (const auto sum = std::ranges::find(sums, column.name(), &Weights::first);
        sum != sums.end()) {
      std::vector<double> totals(hosts.size());
      for (std::size_t unit = 0; unit < groups.size(); ++unit)
        totals[groups[unit].value] += sum->second[unit];
      add_column(out.attributes, column.name(), totals, std::identity{});
      continue;
    }
    Column kept(column.name());
    for (const UnitId host : hosts) kept.push_back(column[host.value]);
    out.attributes.add(std::move(kept));
  }
  warn(arguments, fmt::format("{}: merged {}. Columns without --sum keep the host's own value",
                              arguments.map, counted(groups.size() - hosts.size(), "enclave")));
  return out;
}

Map map_to_convert(const Arguments& arguments) {
  JoinedMap map = load_map(arguments);
  if (arguments.merge_enclaves) return with_enclaves_merged(map, arguments);
  return map;
}

}  // namespace

ExitCode convert(const Arguments& arguments) {
  const auto ends_in = [&](std::string_view extension) {
    return has_extension(arguments.output, extension);
  };
  if (ends_in(".geojson") || ends_in(".json") || ends_in(".topojson") || arguments.output == "-") {
    const Map map = map_to_convert(arguments);
    if (!arguments.links.empty() || !arguments.unlinks.empty() || arguments.min_border)
      warn(arguments,
           "GeoJSON and TopoJSON cannot keep --link, --unlink or --min-border; .ggr and .region "
           "can");
    emit_shapes(map, arguments);
    return done;
  }
  if (!ends_in(".ggr") && !ends_in(".region") && !ends_in(".region.gz")) {
    throw UsageError(
        fmt::format("-o {}: the name must end in .ggr, .region, .region.gz, .geojson or .topojson",
                    arguments.output));
  }
  Map map = map_to_convert(arguments);
  const Region region = simplified_region(map.region, arguments);
  if (map.id_column.empty()) map.ids.clear();
  if (ends_in(".ggr")) {
    io::save(region, arguments.output,
             {std::move(map.ids), map.id_column, map.crs, std::move(map.attributes)});
  } else {
    if (!map.ids.empty())
      warn(arguments,
           "OMRP keeps no ids, so its units will go by their row numbers; .ggr keeps them");
    std::vector<std::string> warnings;
    emit(arguments, [&](std::ostream& out) {
      io::write(region, out, ends_in(".gz") ? io::Compression::gzip : io::Compression::none,
                warnings);
    });
    warn(arguments, warnings);
  }
  return done;
}

}  // namespace geograph::cli
