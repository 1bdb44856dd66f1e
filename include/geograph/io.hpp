/// \file
/// Stored maps, in the native format and in the Rust crate's. docs/layouts.md specifies both.
/// Every call here throws IoError on failure, and the readers trust nothing in a file.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

#include "geograph/region.hpp"
#include "geograph/table.hpp"

namespace geograph::io {

/// Whether `write` packs its output.
enum class Compression {
  none,  ///< Plain bytes, as in a `.region` file.
  gzip,  ///< A gzip stream, as in a `.region.gz` file.
};

/// Reads OMRP version 1, plain or gzipped, to the end of the stream. Faces and measures are worked
/// out again; added and removed adjacencies are kept. O(n log n).
[[nodiscard]] Region read(std::istream& in, Metric metric = Metric::ellipsoid,
                          unsigned threads = 0);

/// Writes OMRP version 1, snap-rounded to its grid of 1e-7°; the graph stays as it is. Writes
/// nothing if the map is planar. O(n log n).
void write(const Region& region, std::ostream& out, Compression compression = Compression::none);
/// The same, and adds what rounding changed, and what the crate will read otherwise.
void write(const Region& region, std::ostream& out, Compression compression,
           std::vector<std::string>& warnings);

/// What a native file keeps beside its map.
struct Metadata {
  /// An id for each unit, or none at all.
  std::vector<std::string> ids{};
  /// The column that the ids came from.
  std::string id_column{};
  /// The coordinate system of the source, in any form that PROJ reads.
  std::string crs{};
  /// A row for each unit, or no columns.
  Table attributes{};
};

/// Writes the native format (.ggr), whole or not at all. O(n).
void save(const Region& region, const std::filesystem::path& path, const Metadata& metadata = {});
/// The same bytes, to a stream that is open in binary mode.
void save(const Region& region, std::ostream& out, const Metadata& metadata = {});

/// Reads the native format, without rebuilding: every answer is the saved region's, to the bit.
/// O(n).
[[nodiscard]] Region load(const std::filesystem::path& path);
/// The same, with what was saved beside the map.
[[nodiscard]] Region load(const std::filesystem::path& path, Metadata& metadata);
/// The same, to the end of a stream, whose bytes are held in memory meanwhile.
[[nodiscard]] Region load(std::istream& in, Metadata& metadata);

/// Calls `fill` on a file beside `path`, syncs it and renames it into place. If `fill` throws, the
/// disk is full or the process is killed, what was at `path` stays whole. Links are followed, and a
/// read-only file is refused. A device, a pipe or an open descriptor such as /dev/stdout is
/// appended to directly.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& fill);

}  // namespace geograph::io
