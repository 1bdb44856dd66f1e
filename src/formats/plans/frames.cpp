// Decodes one plan of an ensemble, from BEN or from JSON Lines.
//
// A BEN frame is run-length encoded. Two bytes give the widths, in bits, of a label and of a
// length, and the pairs follow with no padding, the highest bit first. plan_stream.cpp has already
// removed the frame's size and its count of repeats.
#include <simdjson.h>
#include <cmath>

#include "formats/plans/plan_stream.hpp"
#include "geograph/detail/io/bytes.hpp"

namespace geograph::detail {

void decode_ben(std::string_view frame, std::size_t most, std::vector<std::int64_t>& labels) {
  ByteReader in(frame, "its frame");
  const unsigned value_bits = in.read<std::uint8_t>();
  const unsigned length_bits = in.read<std::uint8_t>();
  if (value_bits > 32 || length_bits == 0 || length_bits > 32)
    throw_corrupt("its frame is damaged");
  const std::string_view bytes = in.rest();
  std::size_t next = 0;
  std::uint64_t held = 0;
  unsigned num_held = 0;
  const auto take = [&](unsigned bits) {
    for (; num_held < bits; num_held += 8)
      held = held << 8U | static_cast<unsigned char>(bytes[next++]);
    num_held -= bits;
    return held >> num_held & ((std::uint64_t{1} << bits) - 1);
  };
  // The padding may be long enough for a run, but its length is 0.
  for (std::size_t runs = 8 * bytes.size() / (value_bits + length_bits); runs > 0; --runs) {
    const auto value = static_cast<std::int64_t>(take(value_bits));
    const std::uint64_t length = take(length_bits);
    if (labels.size() + length > most)
      throw IoError(
          ErrorCode::invalid_table,
          fmt::format(
              "it has more units than the map's {}. Use the map that the plans were drawn on",
              most));
    labels.insert(labels.end(), length, value);
  }
}

void decode_json_line(std::string_view line, std::vector<std::int64_t>& labels) {
  simdjson::dom::parser parser;
  simdjson::dom::element root;
  simdjson::dom::array values;
  if (parser.parse(line.data(), line.size()).get(root) != simdjson::SUCCESS)
    throw_corrupt("its line is cut off, or is not JSON");
  if (root.get(values) != simdjson::SUCCESS && root["assignment"].get(values) != simdjson::SUCCESS)
    throw IoError(
        ErrorCode::invalid_table,
        R"(its line has no list of districts. Write {"assignment": [...]}, a plan a line)");
  for (const simdjson::dom::element value : values) {
    std::int64_t label = -1;
    if (value.get(label) != simdjson::SUCCESS && !value.is_null()) {
      double number = 0.5;
      if (value.get(number) != simdjson::SUCCESS || number != std::floor(number) ||
          std::abs(number) > 1e15) {
        throw IoError(
            ErrorCode::invalid_table,
            fmt::format("unit {} has {} for its district. Write whole numbers, or null for none",
                        labels.size(), shown(simdjson::minify(value))));
      }
      label = static_cast<std::int64_t>(number);
    }
    labels.push_back(label);
  }
}

}  // namespace geograph::detail
