// Reads an ensemble, whose format is told by its first bytes. BEN and JSON Lines are streamed, and
// a table with a plan in each column or row is read whole. `next` only cuts out a plan's bytes, so
// that many threads can share the slower work of `decode`.
#include "formats/ensembles/plan_stream.hpp"

#include "formats/ensembles/byte_stream.hpp"
#include "formats/ensembles/frames.hpp"
#include "formats/ensembles/tabled_plans.hpp"
#include "formats/plans/labels.hpp"

namespace geograph::detail {
namespace {

constexpr std::size_t banner_size = 17;
/// Enough bytes to see past any blanks to what a line starts with.
constexpr std::size_t start_size = 256;

/// Whether a first line starts one object of objects, which is a table, and is not a plan itself.
bool starts_nested_table(std::string_view line) {
  if (line == "{") return true;
  const std::size_t colon = line.find("\":");
  return line.starts_with('{') && colon != npos && trim(line.substr(colon + 2)).starts_with('{') &&
         line.find("\"assignment\"") == npos;
}

class StreamedPlans : public PlanStream {
 public:
  enum class Format { json_lines, standard_ben, counted_ben };

  StreamedPlans(ByteStream bytes, Format format, std::size_t num_units, const TableOptions& options)
      : bytes_(std::move(bytes)), format_(format), num_units_(num_units), options_(options) {}

  /// If the first line is keyed by id, it is matched as a table is, and so are all later ones.
  /// False if the file is a table. Its first line may then be one unit's record, whose keys are no
  /// ids, and are too few.
  bool match_first_line(const Map& map, Warnings& warnings) {
    if (!naming_file("plan 1", [&] { return read_line(pending_); })) return true;
    const bool has_next_plan =
        pending_.bytes.ends_with('}') && trim(bytes_.peek(start_size)).starts_with('{');
    if (!has_next_plan && starts_nested_table(pending_.bytes)) return false;
    const auto sheet = naming_file("plan 1", [&] { return keyed_line_as_sheet(pending_.bytes); });
    if (!sheet) return true;
    const auto soundness = [&](const Reading& reading) {
      return soundness_in(reading, 1, map, options_);
    };
    const Choice choice = choose_reading({&*sheet, 1}, map, {Purpose::units, "2", soundness});
    if (choice.winner.found == 0 && choice.winner.units.size() < num_units_ &&
        pending_.bytes.find("\"assignment\"") == npos)
      return false;
    const MatchedTable matched(choice, map, warnings);
    (void)matched.units();
    keys_ = matched.reading();
    return true;
  }

  /// A plan that repeats very often comes in several frames, so that its rows can be streamed.
  std::optional<Frame> next() override {
    constexpr std::size_t most_times = 512;
    Frame frame = std::exchange(pending_, {});
    frame.number = number_;
    const bool more = !frame.bytes.empty() || naming_file(fmt::format("plan {}", number_), [&] {
      return format_ == Format::json_lines ? read_line(frame) : read_ben(frame);
    });
    if (frame.times > most_times) {
      pending_ = {.times = frame.times - most_times, .bytes = frame.bytes};
      frame.times = most_times;
    }
    number_ += frame.times;
    return more ? std::optional(std::move(frame)) : std::nullopt;
  }

  void decode(const Frame& frame, Assignment& out) const override {
    std::vector<std::int64_t> labels;
    labels.reserve(num_units_);
    format_ == Format::json_lines
        ? decode_json_line(frame.bytes, keys_ ? &*keys_ : nullptr, options_, labels)
        : decode_ben(frame.bytes, num_units_, labels);
    if (labels.size() != num_units_) refuse_length(counted(labels.size(), "unit"));
    number_integers(labels, options_, out);
  }

  [[nodiscard]] double share_read() const override { return bytes_.share_read(); }

 private:
  [[noreturn]] void refuse_length(std::string_view units) const {
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("it has {}, and the map has {}. Use the map that the plans were drawn on",
                    units, num_units_));
  }

  bool read_line(Frame& frame) {
    const std::size_t longest = 64 * num_units_ + (1U << 24U);
    while (!bytes_.peek(1).empty()) {
      const std::string_view line = bytes_.take_line(longest);
      if (line.size() > longest) refuse_length("far too many units");
      frame.bytes = trim(line);
      if (!frame.bytes.empty()) return true;
    }
    return false;
  }

  bool read_ben(Frame& frame) {
    if (bytes_.peek(1).empty()) return false;
    ByteReader head(bytes_.take(6), "it");
    frame.bytes = head.take(2);
    const std::size_t size = head.read<std::uint32_t>(std::endian::big);
    if (size > 8 * num_units_ + 8) refuse_length("far too many units");
    frame.bytes += ByteReader(bytes_.take(size), "it").take(size);
    if (format_ == Format::counted_ben)
      frame.times = ByteReader(bytes_.take(2), "it").read<std::uint16_t>(std::endian::big);
    if (frame.times == 0) throw_corrupt("it is said to occur no times");
    return true;
  }

  ByteStream bytes_;
  Format format_;
  std::size_t num_units_;
  const TableOptions& options_;
  std::size_t number_ = 1;
  /// What has been read, and not handed on yet.
  Frame pending_;
  std::optional<Reading> keys_;
};

/// An array of arrays or of records is one value, and is a table.
bool is_json_lines(std::string_view start) {
  if (!start.starts_with('[')) return start.starts_with('{');
  start = trim(start.substr(1));
  return !start.starts_with('[') && !start.starts_with('{');
}

}  // namespace

std::unique_ptr<PlanStream> PlanStream::open(const std::filesystem::path& path, const Map& map,
                                             const TableOptions& options, Warnings& warnings) {
  using enum StreamedPlans::Format;
  ByteStream bytes(path);
  bytes.start_text();
  const std::string banner(bytes.peek(banner_size));
  const auto stream = [&](StreamedPlans::Format format) {
    bytes.take(format == json_lines ? 0 : banner_size);
    return std::make_unique<StreamedPlans>(std::move(bytes), format, map.ids.size(), options);
  };
  if (banner == "STANDARD BEN FILE") return stream(standard_ben);
  if (banner == "MKVCHAIN BEN FILE") return stream(counted_ben);
  if (banner.ends_with(" BEN FILE") || banner.starts_with("BENDL") ||
      banner.starts_with("\3757zXZ")) {
    throw IoError(
        ErrorCode::unsupported_format,
        fmt::format("it is {}, and only STANDARD and MKVCHAIN BEN are read. Convert it to one of "
                    "those, or to JSON Lines",
                    banner[0] == '\375' ? "XBEN or another xz file"
                                        : shown(banner.starts_with("BENDL") ? "BENDL" : banner)));
  }
  if (is_json_lines(trim(bytes.peek(start_size)))) {
    std::unique_ptr<StreamedPlans> lines = stream(json_lines);
    if (lines->match_first_line(map, warnings)) return lines;
  }
  // Its start has been taken already.
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored))
    throw IoError(
        ErrorCode::unsupported_format,
        "only BEN and JSON Lines can come through a pipe. Save the table to a file first");
  return open_tabled_plans(path, map, options, warnings);
}

}  // namespace geograph::detail
