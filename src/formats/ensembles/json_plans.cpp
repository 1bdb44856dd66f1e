// `next` only cuts out a line, so that many threads can share the slower work of parsing it.
#include "formats/ensembles/json_plans.hpp"

#include "formats/ensembles/json_line.hpp"
#include "formats/ensembles/tabled_plans.hpp"
#include "formats/plans/labels.hpp"

namespace geograph::detail {
namespace {

/// Enough bytes to see past any blanks to what a line starts with.
constexpr std::size_t start_size = 256;

/// Whether a first line starts one object of objects, which is a table, and is not a plan itself.
bool starts_nested_table(std::string_view line) {
  if (line == "{") return true;
  const std::size_t colon = line.find("\":");
  return line.starts_with('{') && colon != npos && trim(line.substr(colon + 2)).starts_with('{') &&
         line.find("\"assignment\"") == npos;
}

class JsonPlans : public PlanStream {
 public:
  JsonPlans(ByteStream bytes, const UnitOrder& order, const TableOptions& options)
      : bytes_(std::move(bytes)), order_(order), options_(options) {}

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
    if (choice.winner.found == 0 && choice.winner.units.size() < map.ids.size() &&
        pending_.bytes.find("\"assignment\"") == npos)
      return false;
    order_.refuse_for_ids();
    const MatchedTable matched(choice, map, warnings);
    (void)matched.units();
    keys_ = matched.reading();
    return true;
  }

  std::optional<Frame> next() override {
    Frame frame = std::exchange(pending_, {});
    frame.number = number_++;
    const bool more = !frame.bytes.empty() || naming_file(fmt::format("plan {}", frame.number),
                                                          [&] { return read_line(frame); });
    return more ? std::optional(std::move(frame)) : std::nullopt;
  }

  void decode(const Frame& frame, Assignment& out) const override {
    std::vector<std::int64_t> labels;
    labels.reserve(order_.units.size());
    decode_json_line(frame.bytes, keys_ ? &*keys_ : nullptr, options_, labels);
    order_.arrange(labels);
    number_integers(labels, options_, out);
  }

  [[nodiscard]] double share_read() const override { return bytes_.share_read(); }

 private:
  bool read_line(Frame& frame) {
    const std::size_t longest = 64 * order_.units.size() + (1U << 24U);
    while (!bytes_.peek(1).empty()) {
      const std::string_view line = bytes_.take_line(longest);
      if (line.size() > longest)
        throw IoError(
            ErrorCode::invalid_table,
            fmt::format("its line is far too long for {}. Use the map that the plans were drawn on",
                        counted(order_.units.size(), "unit")));
      frame.bytes = trim(line);
      if (!frame.bytes.empty()) return true;
    }
    return false;
  }

  ByteStream bytes_;
  UnitOrder order_;
  const TableOptions& options_;
  std::size_t number_ = 1;
  /// What has been read, and not handed on yet.
  Frame pending_;
  std::optional<Reading> keys_;
};

}  // namespace

/// An array of arrays or of records is one value, and is a table.
bool starts_as_json_lines(ByteStream& bytes) {
  std::string_view start = trim(bytes.peek(start_size));
  if (!start.starts_with('[')) return start.starts_with('{');
  start = trim(start.substr(1));
  return !start.starts_with('[') && !start.starts_with('{');
}

std::unique_ptr<PlanStream> open_json_plans(ByteStream bytes, const Map& map,
                                            const UnitOrder& order, const TableOptions& options,
                                            Warnings& warnings) {
  auto lines = std::make_unique<JsonPlans>(std::move(bytes), order, options);
  return lines->match_first_line(map, warnings) ? std::move(lines) : nullptr;
}

}  // namespace geograph::detail
