// A file is a banner and then frames, with no count and no end mark. Numbers are big-endian.
// docs/layouts.md has the layouts.
//
// BEN packs each frame's runs into as few bits as they need. XBEN leaves that to xz, and so has
// other frames under the same banner: each number has two bytes, and TwoDelta's changes come in
// batches, a field at a time.
#include "formats/ensembles/ben_frames.hpp"

#include "geograph/limits.hpp"

namespace geograph::detail {
namespace {

constexpr std::size_t banner_size = 17;
/// In the order of `BenFrames::Variant`.
constexpr std::array<std::string_view, 3> banners{"STANDARD BEN FILE", "MKVCHAIN BEN FILE",
                                                  "TWODELTA BEN FILE"};

/// The first byte of a TwoDelta frame.
enum BenTag : std::uint8_t { whole_plan_tag = 0, change_tag = 1, batch_tag = 2 };

/// The format allows numbers of 1 to 16 bits.
constexpr unsigned most_bits = 16;

[[noreturn]] void refuse_frame() { throw_corrupt("its frame is damaged"); }

void check_width(unsigned bits) {
  if (bits == 0 || bits > most_bits) refuse_frame();
}

/// Numbers with no padding between them, the highest bit first.
class BitReader {
 public:
  explicit BitReader(std::string_view bytes) : rest_(bytes) {}

  /// Whether only the zeros that fill the last byte are left. No run has a length of 0, so those
  /// cannot be one.
  [[nodiscard]] bool is_at_fill() const { return rest_.empty() && held_ % (1U << num_held_) == 0; }
  std::uint32_t take(unsigned bits) {
    if (8 * rest_.size() + num_held_ < bits) refuse_frame();
    for (; num_held_ < bits; num_held_ += 8, rest_.remove_prefix(1))
      held_ = held_ << 8U | static_cast<unsigned char>(rest_[0]);
    num_held_ -= bits;
    return static_cast<std::uint32_t>(held_ >> num_held_ & ((std::uint64_t{1} << bits) - 1));
  }

 private:
  std::string_view rest_;
  std::uint64_t held_ = 0;
  unsigned num_held_ = 0;
};

void append_run(std::vector<Run>& runs, std::uint32_t label, std::uint32_t length) {
  if (length == 0) refuse_frame();
  runs.push_back({label, length});
}

/// The runs of a change have its two labels by turns.
void append_turn(BenFrame& change, const std::array<std::uint32_t, 2>& labels,
                 std::uint32_t length) {
  append_run(change.runs, labels.at(change.runs.size() % 2), length);
}

/// `first` starts the first plan. In BEN it is a width of 1 to 16 bits, and in XBEN the high byte
/// of a label or a count, which is nearly always 0.
std::string_view doubt_about(unsigned char first, bool is_xz) {
  if (is_xz && first >= 1 && first <= 16)
    return ". Or, if it is a BEN file that was packed with xz, and not XBEN, unpack it";
  if (!is_xz && first == 0)
    return ". Or, if it is XBEN that was unpacked with xz, give the packed file";
  return {};
}

}  // namespace

bool starts_as_ben(ByteStream& bytes) {
  // Any shorter start of a banner could be a heading.
  constexpr std::size_t least_telling = 9;
  const std::string_view start = bytes.peek(banner_size);
  const auto is_its_start = [&](std::string_view banner) { return banner.starts_with(start); };
  return start.ends_with(" BEN FILE") ||
         (start.size() >= least_telling && std::ranges::any_of(banners, is_its_start));
}

BenFrames::BenFrames(ByteStream bytes, std::size_t most_units)
    : bytes_(std::move(bytes)), most_units_(most_units) {
  const std::string_view banner = ByteReader(bytes_.take(banner_size), "it").take(banner_size);
  const auto variant = std::ranges::find(banners, banner) - banners.begin();
  if (variant == std::ssize(banners))
    throw IoError(ErrorCode::unsupported_format,
                  fmt::format("it starts with {}, and only STANDARD, MKVCHAIN and TWODELTA BEN are "
                              "read. Convert it to one of those, or to JSON Lines",
                              shown(banner)));
  variant_ = static_cast<Variant>(variant);
  const std::size_t tag_size = variant_ == Variant::twodelta ? 1 : 0;
  if (const std::string_view start = bytes_.peek(tag_size + 1); start.size() > tag_size)
    doubt_ = doubt_about(static_cast<unsigned char>(start.back()), bytes_.is_xz());
}

std::optional<BenFrame> BenFrames::next() {
  if (batch_.empty() && bytes_.is_xz() && variant_ == Variant::twodelta) {
    constexpr std::string_view empty_batch("\2\0\0\0\0", 5);
    while (bytes_.peek(empty_batch.size()) == empty_batch) (void)bytes_.take(empty_batch.size());
  }
  if (batch_.empty() && bytes_.peek(1).empty()) return std::nullopt;
  BenFrame frame = bytes_.is_xz() ? read_xben() : read_ben();
  if (frame.times == 0) throw_corrupt("it is said to occur no times");
  return frame;
}

template <class Number>
Number BenFrames::read() {
  return ByteReader(bytes_.take(sizeof(Number)), "it").read<Number>(std::endian::big);
}

std::size_t BenFrames::read_times() {
  return variant_ == Variant::standard ? 1 : read<std::uint16_t>();
}

void BenFrames::check_num_runs(std::size_t count) const {
  if (count > most_units_)
    throw IoError(ErrorCode::invalid_table,
                  fmt::format("it has more than {}, or is damaged. Use the map that the plans were "
                              "drawn on, or export them again",
                              counted(most_units_, "unit")));
}

// BEN

BenFrame BenFrames::read_ben() {
  if (variant_ == Variant::twodelta) {
    const auto tag = read<std::uint8_t>();
    if (tag == change_tag) return read_packed_change();
    if (tag != whole_plan_tag) refuse_frame();
  }
  return {.runs = read_packed_runs(), .times = read_times()};
}

std::string_view BenFrames::read_packed_bytes() {
  constexpr std::size_t most_run_bytes = 2 * most_bits / 8;
  const std::size_t size = read<std::uint32_t>();
  check_num_runs(size / most_run_bytes);
  return ByteReader(bytes_.take(size), "it").take(size);
}

std::vector<Run> BenFrames::read_packed_runs() {
  const unsigned label_bits = read<std::uint8_t>();
  const unsigned length_bits = read<std::uint8_t>();
  check_width(label_bits);
  check_width(length_bits);
  std::vector<Run> runs;
  for (BitReader bits(read_packed_bytes()); !bits.is_at_fill(); check_num_runs(runs.size())) {
    const std::uint32_t label = bits.take(label_bits);
    append_run(runs, label, bits.take(length_bits));
  }
  return runs;
}

BenFrame BenFrames::read_packed_change() {
  const std::array<std::uint32_t, 2> labels{read<std::uint16_t>(), read<std::uint16_t>()};
  const unsigned length_bits = read<std::uint8_t>();
  check_width(length_bits);
  BenFrame change{.changed_labels = labels};
  for (BitReader bits(read_packed_bytes()); !bits.is_at_fill(); check_num_runs(change.runs.size()))
    append_turn(change, labels, bits.take(length_bits));
  change.times = read_times();
  return change;
}

// XBEN

BenFrame BenFrames::read_xben() {
  if (variant_ != Variant::twodelta)
    return {.runs = read_runs_to_end_mark(), .times = read_times()};
  if (batch_.empty()) {
    const auto tag = read<std::uint8_t>();
    if (tag == whole_plan_tag) return {.runs = read_counted_runs(), .times = read_times()};
    if (tag != batch_tag) refuse_frame();
    read_batch();
  }
  return read_batched_change();
}

std::vector<Run> BenFrames::read_runs_to_end_mark() {
  std::vector<Run> runs;
  for (std::uint32_t word = 0; (word = read<std::uint32_t>()) != 0; check_num_runs(runs.size()))
    append_run(runs, word >> 16U, word & 0xFFFFU);
  return runs;
}

std::vector<Run> BenFrames::read_counted_runs() {
  const std::size_t count = read<std::uint32_t>();
  check_num_runs(count);
  std::vector<Run> runs;
  while (runs.size() < count) {
    const auto label = read<std::uint16_t>();
    append_run(runs, label, read<std::uint16_t>());
  }
  return runs;
}

void BenFrames::read_batch() {
  const std::size_t count = read<std::uint32_t>();
  if (count > limits::xben_batch)
    throw IoError(ErrorCode::limit_exceeded,
                  fmt::format("it starts a batch of {} changes, and the limit is {}. If it is not "
                              "damaged, convert it to BEN",
                              count, limits::xben_batch));
  while (batch_.size() < count) batch_.push_back({{read<std::uint16_t>(), read<std::uint16_t>()}});
  for (Change& change : batch_) change.times = read<std::uint16_t>();
  for (Change& change : batch_) change.num_lengths = read<std::uint32_t>();
  std::ranges::reverse(batch_);
}

BenFrame BenFrames::read_batched_change() {
  const Change change = batch_.back();
  batch_.pop_back();
  check_num_runs(change.num_lengths);
  BenFrame frame{.changed_labels = change.labels, .times = change.times};
  while (frame.runs.size() < change.num_lengths)
    append_turn(frame, change.labels, read<std::uint16_t>());
  return frame;
}

}  // namespace geograph::detail
