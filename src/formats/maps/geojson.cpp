// Reads GeoJSON (RFC 7946, and its 2008 draft). The text is split into features
// (common/json_scan.hpp), which simdjson parses in batches on several threads. The batches are
// merged in order, so the result does not depend on the threads.
#include "formats/maps/features.hpp"
#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/io/bytes.hpp"

namespace geograph {
namespace {

using namespace detail;

void append_shapes(FlatShapes& all, const FlatShapes& more) {
  for (Index unit = 0; unit < more.num_units(); ++unit) {
    for (Index polygon = more.unit_starts[unit]; polygon < more.unit_starts[unit + 1]; ++polygon) {
      for (Index ring = more.polygon_starts[polygon]; ring < more.polygon_starts[polygon + 1];
           ++ring)
        all.rings.add_row(more.rings[ring]);
      all.close_polygon();
    }
    all.close_unit();
  }
}

/// Where each batch of about a megabyte starts, and where the last one ends.
std::vector<std::size_t> batch_starts(std::span<const std::string_view> features) {
  std::vector<std::size_t> starts{0};
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < features.size(); ++i) {
    bytes += features[i].size();
    if (bytes < 1U << 20U && i + 1 < features.size()) continue;
    starts.push_back(i + 1);
    bytes = 0;
  }
  return starts;
}

/// Batches are read in waves and merged after each, so that few are in memory at once.
Batch read_features(std::string_view text, const GeoJsonParts& parts, unsigned threads) {
  constexpr std::size_t wave = 32;
  const std::vector<std::size_t> starts = batch_starts(parts.features);
  Batch all;
  all.shapes.rings.items.reserve(std::min(parts.num_arrays, text.size() / 6));
  for (std::size_t first = 0; first + 1 < starts.size(); first += wave) {
    std::vector<Batch> batches(std::min(wave, starts.size() - 1 - first));
    run_tasks(batches.size(), threads, [&](std::size_t i) {
      const std::size_t start = starts[first + i];
      batches[i].read(text, std::span(parts.features).subspan(start, starts[first + i + 1] - start),
                      start);
    });
    for (const Batch& batch : batches) {
      append_shapes(all.shapes, batch.shapes);
      all.properties.append(batch.properties);
      for (std::size_t row = 0; row < batch.ids.size(); ++row) all.ids.push_back(batch.ids[row]);
      all.other_shapes += batch.other_shapes;
      std::ranges::copy(batch.not_polygons, std::back_inserter(all.not_polygons));
    }
  }
  return all;
}

std::string read_crs(std::string_view json) {
  dom::parser parser;
  dom::element crs;
  if (json.empty() || json == "null") return {};
  if (parser.parse(json.data(), json.size()).get(crs) == simdjson::SUCCESS) {
    if (crs.is_string()) return std::string(crs.get_string().value());
    if (const auto properties = member(crs, "properties")) {
      if (const std::string_view name = text_member(*properties, "name"); !name.empty())
        return std::string(name);
      if (const auto code = member(*properties, "code"))
        return "EPSG:" + (code->is_string() ? std::string(code->get_string().value())
                                            : simdjson::minify(*code));
    }
  }
  return std::string(json);  // PROJ reads it if it is PROJJSON, and else the build refuses it.
}

/// ArcGIS servers mark, beside the features, an answer that they cut short.
bool is_cut_off(std::string_view text, std::span<const std::string_view> features) {
  if (features.empty()) return false;
  const auto marks = [](std::string_view part) {
    constexpr std::string_view key = "\"exceededTransferLimit\"";
    const std::size_t at = part.find(key);
    const std::size_t value =
        at != npos ? part.find_first_not_of(": \t\r\n", at + key.size()) : npos;
    return value != npos && part.substr(value).starts_with("true");
  };
  return marks({std::to_address(text.begin()), std::to_address(features.front().begin())}) ||
         marks({std::to_address(features.back().end()), std::to_address(text.end())});
}

/// Nothing unless the text is one TopoJSON topology.
std::optional<Layer> parse_topology(const GeoJsonParts& parts, const ReadOptions& options,
                                    const Warnings& warnings) {
  if (parts.features.size() != 1 || parts.features[0].find("\"Topology\"") == npos)
    return std::nullopt;
  dom::parser parser;
  dom::element root;
  if (parser.parse(with_plain_numbers(parts.features[0])).get(root) != simdjson::SUCCESS ||
      text_member(root, "type") != "Topology")
    return std::nullopt;
  Layer layer = read_topology(root, options.layer, warnings);
  if (const auto crs = member(root, "crs")) layer.crs = read_crs(simdjson::minify(*crs));
  return layer;
}

}  // namespace

Layer parse_geojson(std::string_view text, const ReadOptions& options, unsigned threads) {
  Warnings warnings;
  std::string decoded;
  text = decode_file(text, options.encoding, decoded, warnings);
  if (trim(text).empty()) throw_corrupt("it is empty");
  const GeoJsonParts parts = split_geojson(text);
  if (is_cut_off(text, parts.features))
    warnings.emplace_back(
        "it is cut off: its server marked it exceededTransferLimit. Download the whole layer");
  std::optional<Layer> topology = parse_topology(parts, options, warnings);
  Layer layer =
      topology ? std::move(*topology) : to_layer(read_features(text, parts, threads), warnings);
  if (!options.crs.empty() || layer.crs.empty())
    layer.crs = options.crs.empty() ? read_crs(parts.crs) : options.crs;
  return layer;
}

}  // namespace geograph
