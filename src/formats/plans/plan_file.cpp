#include "formats/plans/plan_file.hpp"

#include "formats/common/archive.hpp"
#include "formats/common/file_kind.hpp"
#include "formats/common/json_scan.hpp"
#include "formats/maps/open.hpp"
#include "formats/tables/read_sheets.hpp"
#include "geograph/detail/io/gzip.hpp"

namespace geograph::detail {
namespace {

using Kind = PlanFile::Kind;

bool is_named_as_map(const std::string& name) {
  return has_extension_among(name, ".shp .gpkg .geojson .geojsonl .topojson .ggr .region ");
}

Kind kind_of(Source source, const std::string& name, Unpacking nesting);

/// A Shapefile's .dbf and the notes that come with it are no tables of their own.
Kind kind_of_zip(const Archive& zip, const Unpacking& nesting) {
  // Past the limit, the reader of tables asks for one member by its name.
  std::size_t opened = 0;
  const auto holds_map = [&](const std::string& name) {
    if (!has_extension_among(name, ".json .ndjson .gz .zip ") || ++opened > most_sheets)
      return is_named_as_map(name);
    try {
      return kind_of(zip.open(name), name, nesting) != Kind::table;
    } catch (const IoError&) {
      return false;  // The reader of tables meets the same fault, and names the member.
    }
  };
  if (std::ranges::none_of(zip.names, holds_map)) return Kind::table;
  const auto is_table = [](const std::string& name) {
    return has_extension_among(name, ".csv .tsv .baf .bef ");
  };
  return std::ranges::any_of(zip.names, is_table) ? Kind::both : Kind::shapes;
}

/// The name decides only which reader reports a file that is broken.
Kind kind_of(Source source, const std::string& name, Unpacking nesting) {
  const std::string head = source.read(0, 4096);
  if (is_gzip(head) || is_zip(head)) {
    nesting.enter(source.size());
    return is_zip(head) ? kind_of_zip(Archive::of_zip(std::move(source)), nesting)
                        : kind_of(Source(gunzip(std::move(source).read_all())), name, nesting);
  }
  bool is_map = is_binary_map(head);
  if (!is_map && (first_mark(head) == '{' || first_mark(head) == '[')) {
    const std::string bytes = std::move(source).read_all();
    std::string storage;
    Warnings told_later;
    is_map =
        is_geojson(decode_file(bytes, {}, storage, told_later)).value_or(is_named_as_map(name));
  }
  return is_map || extension_of(name) == ".shp" ? Kind::shapes : Kind::table;
}

}  // namespace

PlanFile::PlanFile(std::filesystem::path path) : path_(std::move(path)) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path_, ignored)) return;
  if (!std::filesystem::is_regular_file(path_, ignored)) piped_ = Source::open(path_).read_all();
  is_zip_ = detail::is_zip(open().read(0, 4));
  kind_ = kind_of(open(), to_text(path_.filename()), {});
}

std::optional<Source> PlanFile::piped() const {
  return piped_ ? std::optional<Source>(Source(*piped_)) : std::nullopt;
}

Source PlanFile::open() const { return piped_ ? Source(*piped_) : Source::open(path_); }

}  // namespace geograph::detail
