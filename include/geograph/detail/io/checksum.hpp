// The checksum of the native format. It is a multiply-and-rotate hash in four independent lanes, as
// a table-driven CRC would take longer than reading the file. It detects damage, and not tampering.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

namespace geograph::detail {

/// Each step can be undone, so a change within one word always changes the result.
class Checksum {
 public:
  /// All pieces but the last must be whole blocks of 32 bytes.
  void add(std::span<const char> bytes) {
    size_ += bytes.size();
    Block lanes = lanes_;
    for (; bytes.size() >= sizeof(Block); bytes = bytes.subspan(sizeof(Block)))
      add_block(lanes, bytes.first(sizeof(Block)));
    if (!bytes.empty()) add_block(lanes, bytes);
    lanes_ = lanes;
  }

  [[nodiscard]] std::uint64_t value() const {
    std::uint64_t sum = size_;
    for (const std::uint64_t lane : lanes_) sum = step(sum, lane);
    return sum;
  }

 private:
  using Block = std::array<std::uint64_t, 4>;

  static std::uint64_t step(std::uint64_t state, std::uint64_t word) {
    return std::rotl((state ^ word) * 0x9E3779B97F4A7C15, 29);
  }

  static void add_block(Block& lanes, std::span<const char> bytes) {
    Block words{};
    std::memcpy(words.data(), bytes.data(), bytes.size());
    lanes = {step(lanes[0], words[0]), step(lanes[1], words[1]), step(lanes[2], words[2]),
             step(lanes[3], words[3])};
  }

  Block lanes_{1, 2, 3, 4};
  std::uint64_t size_ = 0;
};

}  // namespace geograph::detail
