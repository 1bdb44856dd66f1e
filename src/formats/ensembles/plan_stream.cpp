// Tells an ensemble's format by its first bytes, and opens it with that format's reader.
#include "formats/ensembles/plan_stream.hpp"

#include "formats/ensembles/ben_plans.hpp"
#include "formats/ensembles/bendl.hpp"
#include "formats/ensembles/json_plans.hpp"
#include "formats/ensembles/tabled_plans.hpp"
#include "geograph/detail/io/files.hpp"

namespace geograph::detail {
namespace {

enum class StreamFormat { ben, bendl, json_lines, other };

StreamFormat tell_format(ByteStream& bytes) {
  if (bytes.peek(bendl_magic.size()) == bendl_magic) return StreamFormat::bendl;
  bytes.start_text();
  if (starts_as_ben(bytes)) return StreamFormat::ben;
  if (starts_as_json_lines(bytes)) return StreamFormat::json_lines;
  if (bytes.is_xz())
    throw IoError(ErrorCode::unsupported_format,
                  "it is packed with xz, but is neither XBEN nor JSON Lines. If it is a table, "
                  "unpack it; if not, export it again");
  return StreamFormat::other;
}

}  // namespace

std::unique_ptr<PlanStream> PlanStream::open(const std::filesystem::path& path, const Map& map,
                                             const UnitOrder& order, const TableOptions& options,
                                             Warnings& warnings) {
  ByteStream bytes(path);
  const auto tell = [&] { return tell_format(bytes); };
  const StreamFormat format = bytes.is_xz() ? naming_file("plan 1", tell) : tell();
  if (format == StreamFormat::ben) return open_ben_plans(std::move(bytes), order, options);
  if (format == StreamFormat::json_lines) {
    if (auto lines = open_json_plans(std::move(bytes), map, order, options, warnings)) return lines;
  }
  // The others are read from their start again, and not only in order.
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored))
    throw IoError(
        ErrorCode::unsupported_format,
        fmt::format(
            "only BEN, XBEN and JSON Lines can come through a pipe. Save the {} to a file first",
            format == StreamFormat::bendl ? "BENDL" : "table"));
  if (format == StreamFormat::bendl)
    return open_bendl(Source::open(path), map, order, options, warnings);
  return open_tabled_plans(path, map, order, options, warnings);
}

}  // namespace geograph::detail
