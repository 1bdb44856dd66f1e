// Telling a file's format by its content, and handing it to the right reader.
#pragma once

#include <variant>

#include "geograph/detail/io/files.hpp"
#include "geograph/formats/map.hpp"
#include "geograph/io.hpp"

namespace geograph::detail {

struct StoredMap {
  Region region;
  io::Metadata metadata;
};

/// Takes the saved attributes, with a column for the ids if they have none.
Table attributes_of(StoredMap& stored);

using Contents = std::variant<Layer, StoredMap>;

/// Errors do not name the file. Of `build`, only the threads and the metric matter here. `piped`
/// has the bytes of a pipe that has been read already.
Contents read_contents(const std::filesystem::path& path, const ReadOptions& read,
                       const BuildOptions& build, std::optional<Source> piped = {});

/// Chooses the ids, and builds a layer. Errors and warnings do not name the file.
Map to_map(Contents contents, const BuildOptions& build, const ReadOptions& read);

/// Whether the bytes start as a Shapefile, a GeoPackage or a stored map does.
bool is_binary_map(std::string_view head);

}  // namespace geograph::detail
