// The members of BenWriter. docs/layouts.md has the layout.
//
// A plan that differs from the last in two districts alone is written as a change: the units of
// those two, in order, are runs of one label and the other by turns, so only the runs' lengths are
// stored. Any other plan is written whole, as runs of a label and a length.
#pragma once

#include <optional>
#include <ostream>

#include "geograph/ben_writer.hpp"
#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/files.hpp"

namespace geograph::detail {
namespace {

/// A label, a length and a count of repeats each have 16 bits at most.
constexpr Index most_in_ben = 0xFFFF;
/// To look one plan up, a reader replays the changes since the last whole plan. This is
/// binary-ensemble's own bound on their number.
constexpr std::size_t most_changes_in_a_row = 50'000;

using DistrictPair = std::pair<DistrictId, DistrictId>;

/// Throws if the stream has failed, but otherwise leaves it to its buffer.
void put_bytes(std::ostream& out, const std::string& bytes) {
  if (!out.write(bytes.data(), std::ssize(bytes))) finish_writing(out);
}

/// Numbers with no padding between them, the highest bit first.
class BitWriter {
 public:
  void add(Index number, unsigned bits) {
    held_ = held_ << bits | number;
    for (num_held_ += bits; num_held_ >= 8; num_held_ -= 8)
      bytes_ += static_cast<char>(held_ >> (num_held_ - 8) & 0xFFU);
  }
  /// Appends the number of bytes, and the bytes. Zeros fill the last.
  void append_to(std::string& frame) && {
    if (num_held_ > 0) add(0, 8 - num_held_);
    append_value(frame, to_index(bytes_.size()), std::endian::big);
    frame += bytes_;
  }

 private:
  std::string bytes_;
  Index held_ = 0;
  unsigned num_held_ = 0;
};

unsigned bits_for(std::span<const Index> numbers) {
  return static_cast<unsigned>(std::bit_width(std::ranges::max(numbers) | 1U));
}

struct LabelRuns {
  std::vector<Index> labels;
  std::vector<Index> lengths;

  /// A run that is too long goes on as another with the same label.
  void add(DistrictId d) {
    if (labels.empty() || labels.back() != d.value || lengths.back() == most_in_ben) {
      labels.push_back(d.value);
      lengths.push_back(0);
    }
    ++lengths.back();
  }
};

std::string whole_frame(std::span<const DistrictId> plan) {
  LabelRuns runs;
  for (const DistrictId d : plan) runs.add(d);
  const unsigned label_bits = bits_for(runs.labels);
  const unsigned length_bits = bits_for(runs.lengths);
  std::string frame{'\0', static_cast<char>(label_bits), static_cast<char>(length_bits)};
  BitWriter bits;
  for (std::size_t i = 0; i < runs.labels.size(); ++i) {
    bits.add(runs.labels[i], label_bits);
    bits.add(runs.lengths[i], length_bits);
  }
  std::move(bits).append_to(frame);
  return frame;
}

/// `pair` is the two districts of some unit that moved. Nothing if a third district changed, if one
/// of the two is new, or if a run is too long, since the labels must take turns.
std::optional<std::string> change_frame(std::span<const DistrictId> before,
                                        std::span<const DistrictId> after, DistrictPair pair) {
  const auto is_in_pair = [&](DistrictId d) { return d == pair.first || d == pair.second; };
  LabelRuns runs;
  for (std::size_t unit = 0; unit < after.size(); ++unit) {
    if (is_in_pair(before[unit]) && is_in_pair(after[unit])) {
      runs.add(after[unit]);
    } else if (before[unit] != after[unit]) {
      return std::nullopt;
    }
  }
  if (std::ranges::find(before, pair.second) == before.end() ||
      std::ranges::adjacent_find(runs.labels) != runs.labels.end())
    return std::nullopt;
  if (runs.labels[0] != pair.first.value) std::swap(pair.first, pair.second);
  std::string frame(1, '\1');
  for (const DistrictId d : {pair.first, pair.second})
    append_value(frame, static_cast<std::uint16_t>(d.value), std::endian::big);
  const unsigned length_bits = bits_for(runs.lengths);
  frame += static_cast<char>(length_bits);
  BitWriter bits;
  for (const Index length : runs.lengths) bits.add(length, length_bits);
  std::move(bits).append_to(frame);
  return frame;
}

}  // namespace
}  // namespace geograph::detail

namespace geograph {

BenWriter::BenWriter(std::ostream& out) : out_(out) {
  detail::put_bytes(out_, "TWODELTA BEN FILE");
}

BenWriter::~BenWriter() {
  try {
    flush();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch)
    // The stream has failed, and its state says so.
  }
}

void BenWriter::check(std::span<const DistrictId> assignment) const {
  const auto refuse = [&](const std::string& fault, std::vector<UnitId> units = {}) {
    throw IoError(ErrorCode::not_representable, fmt::format("plan {}: {}", num_plans_ + 1, fault),
                  std::move(units));
  };
  if (assignment.empty()) refuse("it has no units. Give a district for each unit of the map");
  if (num_plans_ > 0 && assignment.size() != last_.size())
    refuse(
        fmt::format("its length is {}, and the plans before it have {} units. Write each map's "
                    "plans to a file of their own",
                    assignment.size(), last_.size()));
  const auto unfit =
      std::ranges::find_if(assignment, [](DistrictId d) { return d.value > detail::most_in_ben; });
  if (unfit == assignment.end()) return;
  const UnitId unit{unfit - assignment.begin()};
  refuse(fmt::format("the district of unit {} is {}, and BEN has only 0 to {}. Give each unit one "
                     "of those, or write JSON Lines",
                     unit, *unfit, detail::most_in_ben),
         {unit});
}

void BenWriter::write(std::span<const DistrictId> assignment) {
  using namespace detail;
  const auto [was, is] = std::ranges::mismatch(last_, assignment);
  const bool has_change = was != last_.end();
  const bool repeats = num_plans_ > 0 && !has_change && is == assignment.end();
  if (!repeats || times_ == 0 || times_ == most_in_ben) {
    check(assignment);
    end_frame();
    std::optional<std::string> change;
    if (has_change && num_changes_ < most_changes_in_a_row)
      change = change_frame(last_, assignment, {*was, *is});
    num_changes_ = change ? num_changes_ + 1 : 0;
    put_bytes(out_, change ? *change : whole_frame(assignment));
    last_.assign(assignment.begin(), assignment.end());
  }
  ++times_;
  ++num_plans_;
}

void BenWriter::end_frame() {
  if (times_ == 0) return;
  std::string repeats;
  detail::append_value(repeats, std::exchange(times_, std::uint16_t{0}), std::endian::big);
  detail::put_bytes(out_, repeats);
}

void BenWriter::flush() {
  end_frame();
  detail::finish_writing(out_);
}

}  // namespace geograph
