// An ensemble in any format, or the order of its units.
//
// No random change survives a checksum, so some inputs are finished here. What follows "xz:" is
// packed, a BENDL header gets its checksum, and what follows "order:" is the order of a fixed plan.
#include <lzma.h>

#include <boost/crc.hpp>

#include "geograph/detail/io/bytes.hpp"
#include "support.hpp"

namespace {

std::string packed_with_xz(std::string_view bytes) {
  std::string packed(lzma_stream_buffer_bound(bytes.size()), '\0');
  std::size_t size = 0;
  const lzma_ret status = lzma_easy_buffer_encode(
      0, LZMA_CHECK_NONE, nullptr, reinterpret_cast<const std::uint8_t*>(bytes.data()),
      bytes.size(), reinterpret_cast<std::uint8_t*>(packed.data()), &size, packed.size());
  geograph::fuzz::claim(status == LZMA_OK, "xz packs anything");
  return packed.substr(0, size);
}

std::string finished_plans(std::string_view bytes) {
  constexpr std::size_t summed = 64;
  if (bytes.starts_with("order:")) return "[1,1,2]";
  if (bytes.starts_with("xz:")) return packed_with_xz(bytes.substr(3));
  if (!bytes.starts_with("BENDL") || bytes.size() < summed + 4) return std::string(bytes);
  boost::crc_optimal<32, 0x1EDC6F41, 0xFFFFFFFF, 0xFFFFFFFF, true, true> crc32c;
  crc32c.process_bytes(bytes.data(), summed);
  std::string file(bytes.substr(0, summed));
  geograph::detail::append_value<std::uint32_t>(file, crc32c.checksum());
  return file.append(bytes.substr(summed + 4));
}

}  // namespace

void geograph::fuzz::run(std::string_view bytes) {
  static const Map map(Region(std::vector{Polygon{{{0, 0}, {1, 0}, {0, 1}}},
                                          Polygon{{{1, 0}, {1, 1}, {0, 1}}}, Polygon{}}),
                       {"a", "b", "c"});
  const EnsembleOptions options{
      .splits = {{"C", to_districts({0, 0, 1})}},
      .sums = {{"P", {1, 2, 3}}},
      .by_district = bytes.size() % 2 == 0,
      .threads = 1,
      .order = bytes.starts_with("order:") ? as_file(bytes.substr(6), "-order") : ""};
  std::size_t count = 0;
  const auto take = [&](const Table& rows) {
    for (const double reock : rows.at(options.by_district ? "reock" : "reock_min").numbers())
      claim(!(reock < 0 || reock > 1), "Reock is a share");
    // A few bytes of BEN can rightly ask for millions of rows.
    count += rows.num_rows();
    if (count > 1000) throw IoError(ErrorCode::limit_exceeded, "enough");
  };
  (void)score_ensemble(map, as_file(finished_plans(bytes)), take, options);
}
