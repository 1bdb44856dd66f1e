// Reads and writes the native format, which has the map's arrays as they are in memory.
//
// Each array is a section with a size and a checksum, and `for_each_section` gives their order for
// every version. Loading repeats no geometry, but checks the structure (dcel/structure.hpp), so
// that a damaged file cannot make a query unsafe.
#pragma once

#include <ostream>

#include "geograph/detail/dcel/structure.hpp"
#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/checksum.hpp"
#include "geograph/detail/io/stored.hpp"
#include "geograph/detail/subsets/edits.hpp"

namespace geograph {
namespace detail {
namespace {

constexpr std::uint32_t native_version = 2;

struct Settings {
  std::uint64_t metric;
  Rect bounds;
  double area_bound;
  double length_bound;
};

struct StoredFinding {
  std::uint64_t kind;
  Coord place;
  double size;
};

/// What is not a flat array in memory, as flat arrays.
struct Extras {
  Buffer<Settings> settings;
  Buffer<std::array<UnitId, 2>> forced;
  Buffer<std::array<UnitId, 2>> removed;
  Buffer<std::array<UnitId, 2>> demoted;
  Buffer<StoredFinding> findings;
  Jagged<UnitId> finding_units;
  /// The CRS, the id column, and then the ids.
  Jagged<char> texts;
  Jagged<char> column_names;
};

/// The order of the file's sections.
template <class Map, class MoreArrays, class Visit>
void for_each_section(Map& map, MoreArrays& extras, std::uint32_t version, Visit visit) {
  auto& dcel = map.dcel;
  auto& rook = Access::data(map.rook);
  auto& queen = Access::data(map.queen);
  const auto each = [&](auto&... arrays) { (visit(arrays), ...); };
  each(extras.settings, dcel.arcs.starts, dcel.arcs.items, dcel.half_edges, dcel.vertices);
  each(dcel.faces.starts, dcel.faces.items, dcel.face_units, dcel.unit_faces);
  each(map.areas, map.perimeters, map.exterior_lengths, map.centroids, map.bounds);
  each(rook.rows.starts, rook.rows.items, rook.weights, queen.rows.starts, queen.rows.items);
  each(extras.forced, extras.removed, extras.findings, extras.finding_units.starts,
       extras.finding_units.items);
  each(extras.texts.starts, extras.texts.items);
  if (version >= 2) each(extras.demoted, extras.column_names.starts, extras.column_names.items);
}

Extras flatten(const RegionData& region, const io::Metadata& metadata) {
  const PlanarMap& map = *region.map;
  Extras extras;
  extras.settings.push_back(
      {static_cast<std::uint64_t>(map.metric), map.bounds_all, map.area_bound, map.length_bound});
  const EditLists edits = region.edit_lists();
  for (const auto& [a, b] : edits.forced) extras.forced.push_back({a, b});
  for (const auto& [a, b] : edits.removed) extras.removed.push_back({a, b});
  for (const auto& [a, b] : edits.demoted) extras.demoted.push_back({a, b});
  for (const Finding& finding : map.repairs) {
    extras.findings.push_back(
        {static_cast<std::uint64_t>(finding.kind), finding.place, finding.size});
    extras.finding_units.add_row(finding.units);
  }
  extras.texts.add_row(metadata.crs);
  extras.texts.add_row(metadata.id_column);
  for (const std::string& id : metadata.ids) extras.texts.add_row(id);
  for (const Column& column : metadata.attributes.columns())
    extras.column_names.add_row(column.name());
  if (extras.texts.items.size() >= none)
    throw IoError(ErrorCode::not_representable, "the ids take over 4 GB. Save shorter ones");
  return extras;
}

/// The zeros in front of a section's header, which from version 2 put its data on a 64-byte
/// boundary.
std::size_t padding_at(std::uint64_t offset, std::uint32_t version) {
  return version < 2 ? 0 : (48 - offset) % 64;
}

class SectionWriter {
 public:
  explicit SectionWriter(std::ostream& out) : out_(out) {
    std::string header(native_magic);
    append_value(header, native_version);
    out << header;
    offset_ = header.size();
  }

  template <class T>
  void write(const Buffer<T>& array) {
    const std::span bytes(reinterpret_cast<const char*>(array.data()),
                          std::span(array).size_bytes());
    Checksum checksum;
    checksum.add(bytes);
    std::string header(padding_at(offset_, native_version), '\0');
    append_value(header, std::array<std::uint64_t, 2>{bytes.size(), checksum.value()});
    out_.write(header.data(), std::ssize(header)).write(bytes.data(), std::ssize(bytes));
    offset_ += header.size() + bytes.size();
  }

 private:
  std::ostream& out_;
  std::uint64_t offset_;
};

/// The sections of one column of attributes.
template <class AnyColumn, class Visit>
void for_each_section(AnyColumn& column, Visit visit) {
  auto& data = Access::data(column);
  visit(data.types);
  visit(data.texts.starts);
  visit(data.texts.items);
}

class SectionReader {
 public:
  std::uint32_t version = 0;

  explicit SectionReader(Source& source) : source_(source) {
    if (source.read(0, native_magic.size()) != native_magic) {
      throw IoError(
          ErrorCode::unsupported_format,
          "it is not a native map (.ggr). Read other formats with io::read or Region::from_file");
    }
    version = read_value<std::uint32_t>();
    if (version < 1 || version > native_version) {
      throw IoError(
          ErrorCode::unsupported_format,
          fmt::format(
              "it has format version {}, and this release reads up to {}. Use a later release",
              version, native_version));
    }
  }

  template <class T>
  void read(Buffer<T>& array) {
    const std::string padding = source_.read(offset_, padding_at(offset_, version));
    if (padding.find_first_not_of('\0') != std::string::npos) throw_corrupt("it is damaged");
    offset_ += padding.size();
    const auto [size, expected] = read_value<std::array<std::uint64_t, 2>>();
    if (size > source_.size() - offset_ || size % sizeof(T) != 0)
      throw_corrupt("it is cut off or damaged");
    array.resize(size / sizeof(T));
    Checksum checksum;
    // Each piece is summed while it is still in the cache.
    for (std::span rest(reinterpret_cast<char*>(array.data()), size); !rest.empty();) {
      const auto piece = rest.first(std::min<std::size_t>(rest.size(), 1U << 18U));
      offset_ += source_.read(offset_, piece);
      checksum.add(piece);
      rest = rest.subspan(piece.size());
    }
    if (checksum.value() != expected) throw_corrupt("it fails its checksum");
  }

  void expect_end() const {
    if (offset_ != source_.size()) throw_corrupt("it goes on past its end");
  }

 private:
  template <class T>
  T read_value() {
    const std::string bytes = source_.read(offset_, sizeof(T));
    offset_ += bytes.size();
    return ByteReader(bytes, "it").read<T>();
  }

  Source& source_;
  std::uint64_t offset_ = native_magic.size();
};

void restore_settings(const Extras& extras, PlanarMap& map) {
  require(extras.settings.size() == 1, "its settings are missing");
  const Settings& settings = extras.settings[0];
  require(settings.metric <= static_cast<std::uint64_t>(Metric::planar) &&
              std::isfinite(settings.area_bound + settings.length_bound),
          "a setting is out of range");
  map.metric = static_cast<Metric>(settings.metric);
  map.bounds_all = settings.bounds;
  map.set_sum_bounds(settings.area_bound, settings.length_bound);
  Access::data(map.rook).weighted = true;
}

void restore_findings(const Extras& extras, PlanarMap& map) {
  require(
      is_well_formed(extras.finding_units) && extras.finding_units.size() == extras.findings.size(),
      "the findings are out of order");
  for (std::size_t i = 0; i < extras.findings.size(); ++i) {
    const auto& [kind, place, size] = extras.findings[i];
    require(kind <= static_cast<std::uint64_t>(last_finding_kind), "a finding is of no known kind");
    const auto units = extras.finding_units[i];
    map.repairs.push_back(
        {static_cast<FindingKind>(kind), {units.begin(), units.end()}, place, size});
  }
}

std::vector<UnitPair> restore_pairs(std::span<const std::array<UnitId, 2>> stored,
                                    Index num_units) {
  std::vector<UnitPair> pairs;
  for (const auto& [a, b] : stored) {
    require(a < b && b.value < num_units, "an edited pair is out of range");
    pairs.emplace_back(a, b);
  }
  return pairs;
}

io::Metadata restore_metadata(const Jagged<char>& texts) {
  const auto text = [&](Index row) { return std::string(texts[row].begin(), texts[row].end()); };
  io::Metadata metadata{.id_column = text(1), .crs = text(0)};
  metadata.ids.reserve(texts.size() - 2);
  for (Index row = 2; row < texts.size(); ++row) metadata.ids.push_back(text(row));
  return metadata;
}

Region restore(PlanarMap map, const Extras& extras) {
  restore_settings(extras, map);
  restore_findings(extras, map);
  check_structure(map);
  const Index num_units = map.num_units();
  require(is_well_formed(extras.texts) &&
              (extras.texts.size() == 2 || extras.texts.size() == num_units + 2),
          "the ids are out of order");
  EditLists edits = checked_edits(
      map, {restore_pairs(extras.forced, num_units), restore_pairs(extras.removed, num_units),
            restore_pairs(extras.demoted, num_units)});
  return Access::make<Region>(RegionData(std::move(map)).with(std::move(edits)));
}

Table read_attributes(SectionReader& reader, const Jagged<char>& names, Index num_units) {
  require(is_well_formed(names) && names.size() <= limits::columns,
          "the columns' names are out of order");
  Table table(num_units);
  for (Index c = 0; c < names.size(); ++c) {
    Column& column =
        Access::data(table).emplace_back(std::string(names[c].begin(), names[c].end()));
    for_each_section(column, [&](auto& array) { reader.read(array); });
    const auto& data = Access::data(column);
    require(
        is_well_formed(data.texts) && data.texts.size() == num_units &&
            data.types.size() == num_units &&
            std::ranges::all_of(data.types, [](CellType type) { return type <= CellType::json; }),
        "a column is out of order");
  }
  return table;
}

Region load_native(const std::filesystem::path& path, io::Metadata* metadata) {
  return naming_file(to_text(path), [&] {
    Source source = Source::open(path);
    return read_native(source, metadata);
  });
}

}  // namespace

Region read_native(Source& source, io::Metadata* metadata) {
  PlanarMap map;
  Extras extras;
  SectionReader reader(source);
  for_each_section(map, extras, reader.version, [&](auto& array) { reader.read(array); });
  try {
    Table attributes = read_attributes(reader, extras.column_names, map.num_units());
    reader.expect_end();
    const Region region = restore(std::move(map), extras);
    if (metadata != nullptr) {
      *metadata = restore_metadata(extras.texts);
      metadata->attributes = std::move(attributes);
    }
    return region;
  } catch (const RegionError& error) {
    throw IoError(ErrorCode::corrupt_file, error.what());
  }
}

}  // namespace detail

void io::save(const Region& region, std::ostream& out, const Metadata& metadata) {
  using namespace detail;
  if (!metadata.ids.empty() && metadata.ids.size() != region.num_units()) {
    throw IoError(ErrorCode::invalid_argument,
                  fmt::format("there are {} ids for {} units. Give one for each, or none",
                              metadata.ids.size(), region.num_units()));
  }
  if (const Table& table = metadata.attributes;
      !table.columns().empty() && table.num_rows() != region.num_units()) {
    throw IoError(
        ErrorCode::invalid_argument,
        fmt::format("there are {} rows of attributes for {} units. Give one for each, or none",
                    table.num_rows(), region.num_units()));
  }
  SectionWriter writer(out);
  const auto write = [&](const auto& array) { writer.write(array); };
  const Extras extras = flatten(Access::data(region), metadata);
  for_each_section(*Access::data(region).map, extras, native_version, write);
  for (const Column& column : metadata.attributes.columns()) for_each_section(column, write);
  finish_writing(out);
}

void io::save(const Region& region, const std::filesystem::path& path, const Metadata& metadata) {
  write_file(path, [&](std::ostream& out) { save(region, out, metadata); });
}

Region io::load(const std::filesystem::path& path) { return detail::load_native(path, nullptr); }

Region io::load(const std::filesystem::path& path, Metadata& metadata) {
  return detail::load_native(path, &metadata);
}

Region io::load(std::istream& in, Metadata& metadata) {
  detail::Source source(detail::read_to_end(in));
  return detail::read_native(source, &metadata);
}

}  // namespace geograph
