// The frames of binary-ensemble's BEN and XBEN files, in each of their three variants.
#pragma once

#include <array>
#include <optional>

#include "formats/ensembles/byte_stream.hpp"
#include "formats/ensembles/plan_stream.hpp"

namespace geograph::detail {

/// A whole plan, or a change to two of the last plan's districts.
struct BenFrame {
  /// None is empty. Those of a change cover only the units that had one of its two labels.
  std::vector<Run> runs{};
  std::optional<std::array<std::uint32_t, 2>> changed_labels{};
  /// How many times in a row the plan occurs.
  std::size_t times = 1;
};

/// Whether a stream starts with the banner of some variant of BEN, or is cut off within one.
bool starts_as_ben(ByteStream& bytes);

/// All calls throw IoError.
class BenFrames {
 public:
  /// The stream is XBEN if it comes out of xz. A frame is refused if it is larger than a plan of
  /// `most_units` can need, which bounds the memory.
  BenFrames(ByteStream bytes, std::size_t most_units);

  /// Nothing at the end.
  std::optional<BenFrame> next();
  [[nodiscard]] double share_read() const { return bytes_.share_read(); }
  /// A sentence for the end of an error, if the stream starts as the other of BEN and XBEN does.
  [[nodiscard]] std::string_view doubt_about_packing() const { return doubt_; }

 private:
  enum class Variant { standard, mkvchain, twodelta };
  /// What an XBEN batch says of a change, ahead of the lengths of all its changes.
  struct Change {
    std::array<std::uint32_t, 2> labels{};
    std::uint16_t times = 0;
    std::uint32_t num_lengths = 0;
  };

  template <class Number>
  Number read();
  std::size_t read_times();
  void check_num_runs(std::size_t count) const;

  BenFrame read_ben();
  std::string_view read_packed_bytes();
  std::vector<Run> read_packed_runs();
  BenFrame read_packed_change();

  BenFrame read_xben();
  std::vector<Run> read_runs_to_end_mark();
  std::vector<Run> read_counted_runs();
  void read_batch();
  BenFrame read_batched_change();

  ByteStream bytes_;
  std::size_t most_units_;
  Variant variant_ = Variant::standard;
  std::string_view doubt_;
  /// The changes whose lengths are still to be read, the last first.
  std::vector<Change> batch_;
};

}  // namespace geograph::detail
