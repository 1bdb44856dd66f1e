// Reading TwoDelta BEN, and XBEN. tests/peers/ has the same against binary-ensemble itself.
#include "support/ben.hpp"

#include <fmt/ranges.h>
#include <boost/crc.hpp>

#include "geograph/ben_writer.hpp"
#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/gzip.hpp"

namespace geograph::test::ben {

TEST_CASE("TwoDelta BEN gives the plans of its JSON Lines", "[ben]") {
  CHECK(districts_in(example()) == districts_in(lines));
  CHECK(districts_in(detail::gzip(example())) == districts_in(lines));
  // The first change takes all of district 9, and the second gives one unit back to it.
  CHECK(districts_in(twodelta(std::string(whole_frame) + "01 0004 0009 03 00000001 80 0001" +
                              "01 0009 0004 02 00000001 70 0001")) ==
        districts_in("[4,4,7,9,9,7]\n[4,4,7,4,4,7]\n[9,4,7,4,4,7]"));
}

TEST_CASE("a long chain of changes scores as its whole plans do", "[ben]") {
  for (unsigned seed = 0; seed < rounds(8); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Map map = Grid{"abcd", "efgh", "ijkl"}.region();
    std::vector<DistrictId> plan(12);
    std::string json;
    std::ostringstream ben;
    BenWriter writer(ben);
    // Districts come and go, and some plans repeat more often than one frame may hold.
    for (int step = 0; step < 150; ++step) {
      const std::array pair{DistrictId{random.below(4)}, DistrictId{random.below(4)}};
      for (DistrictId& d : plan) {
        if (d == pair[0] || d == pair[1]) d = pair.at(random.below(2));
      }
      for (int times = random.chance(0.01) ? 600 : 1; times > 0; --times) {
        writer.write(plan);
        json += fmt::format("[{}]\n", fmt::join(plan, ","));
      }
    }
    writer.flush();
    EnsembleOptions options{.by_district = seed % 4 == 3, .threads = 1 + seed % 3};
    options.sums = {{"POP", {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}}};
    if (!options.by_district) options.splits = {{"FIRST", plan}};
    if (seed % 2 == 0) options.table.unassigned = {"2"};
    const Folder folder;
    const bool agree = rows_of(map, folder.write("a.ben", ben.str()), options) ==
                       rows_of(map, folder.write("a.jsonl", json), options);
    CHECK(agree);
  }
}

TEST_CASE("a district that lives on only off the map is gone from it", "[ben]") {
  const Folder folder;
  std::ostringstream ben;
  BenWriter writer(ben);
  std::string json;
  for (const auto& plan :
       {to_districts({0, 0, 0, 1, 2, 2, 1}), to_districts({0, 0, 0, 0, 2, 2, 1})}) {
    writer.write(plan);
    json += fmt::format("[{}]\n", fmt::join(plan, ","));
  }
  writer.flush();
  EnsembleOptions options = telling_units();
  options.order = folder.write("order", "a\nb\nc\nd\ne\nf\nz\n");
  CHECK(rows_of(six(), folder.write("a.ben", ben.str()), options) ==
        rows_of(six(), folder.write("a.jsonl", json), options));
}

TEST_CASE("a TwoDelta frame that cannot be right names its plan", "[ben]") {
  const auto [frame, told] = GENERATE(table<std::string, std::string>({
      {"02 00000001", "its frame is damaged"},
      {"01 0009 0004 00 00000001 70 0001", "its frame is damaged"},
      {"01 0009 0004 02 00000001 4C 0001", "its frame is damaged"},
      {"01 0009 0004 11 00000005 0000800C00 0001", "its frame is damaged"},
      {"01 0009 0004 02 00000002 7000 0001", "its frame is damaged"},
      {"00 0003 00000001 C0 0001", "its frame is damaged"},
      {"00 1103 00000003 000260 0001", "its frame is damaged"},
      {"00 0404 00000003 43 70 93 0001", "its frame is damaged"},
      {"00 0404 00000003 43 93 00 0001", "its frame is damaged"},
      {"01 0009 0004 02 00000001 60 0001", "its change does not fit"},
      {"01 0009 0004 02 00000001 74 0001", "its change does not fit"},
      {"01 0004 0004 02 00000001 70 0001", "it changes one district"},
      {"01 0009 0004 02 00000001 70 0000", "it is said to occur no times"},
      {"01 0009 0004 02 FFFFFFFF 70 0001", "it has more than 6 units"},
      {"00 0402 00000001 48 0001", "it has 2 units, and the plans before it have 6"},
  }));
  CHECK(mentions(error_in(example() + from_hex(frame)), "plan 4: " + told));
  CHECK(mentions(error_in(twodelta(change_frame)), "plan 1: it is a change"));
}

TEST_CASE("BEN that is cut off anywhere but between frames names its plan", "[ben]") {
  const std::size_t first_end = twodelta(whole_frame).size();
  for (std::size_t size = 9; size < example().size(); ++size) {
    if (size == twodelta("").size() || size == first_end) continue;
    CHECK(mentions(error_in(example().substr(0, size)),
                   size < first_end ? "plan 1: it is cut off" : "plan 2: it is cut off"));
  }
}

#ifdef GEOGRAPH_WITH_LZMA

namespace {

constexpr const char* first_runs = "00040002 00070001 00090002 00070001 ";
constexpr const char* second_runs = "00090001 00040001 00070001 00040002 00070001 ";
constexpr const char* batch = "02 00000001 00090004 0002 00000002 0001 0003";

std::string inside_xben(const std::string& after_first) {
  return twodelta(fmt::format("00 00000004 {} 0001 {}", first_runs, after_first));
}

}  // namespace

TEST_CASE("XBEN of each variant gives the plans of its JSON Lines", "[ben]") {
  const std::string standard =
      fmt::format("{0} 00000000 {1} 00000000 {1} 00000000", first_runs, second_runs);
  const std::string counted =
      fmt::format("{} 00000000 0001 {} 00000000 0002", first_runs, second_runs);
  for (const std::string& bytes :
       {xz("STANDARD BEN FILE" + from_hex(standard)), xz("MKVCHAIN BEN FILE" + from_hex(counted)),
        xz(inside_xben(batch)), xz(inside_xben("")) + xz(from_hex(batch)), xz(lines)})
    CHECK(districts_in(bytes) == districts_in(lines));
  CHECK(districts_in(xz("STANDARD BEN FILE" + from_hex("00000006 00000000"))) ==
        districts_in("[0,0,0,0,0,0]"));
}

TEST_CASE("an XBEN frame that cannot be right names its plan", "[ben]") {
  const auto [frame, told] = GENERATE(table<std::string, std::string>({
      {"01 0009 0004", "plan 2: its frame is damaged"},
      {"02 00000000 01", "plan 2: its frame is damaged"},
      {"02 003D0901", "plan 2: it starts a batch of 4000001 changes, and the limit is 4000000"},
      {"02 00000001 00090004 0001 00000003 0001 0000 0003", "plan 2: its frame is damaged"},
      {"02 00000001 00090004 0001 FFFFFFFF", "plan 2: it has more than 6 units"},
      {"00 FFFFFFFF", "plan 2: it has more than 6 units"},
      {"02 00000002 00090004 00090004 0002 0001 00000002 00000002 0001 0003",
       "plan 4: it is cut off"},
  }));
  CHECK(mentions(error_in(xz(inside_xben(frame))), told));
}

TEST_CASE("a batch of XBEN may have no changes", "[ben]") {
  const std::string empty = "02 00000000 ";
  CHECK(districts_in(xz(inside_xben(empty + batch + empty + empty))) == districts_in(lines));
}

TEST_CASE("xz with a checksum that cannot be tested is refused", "[ben]") {
  // The stream's header has the kind of checksum in its eighth byte, and then a CRC-32.
  std::string packed = xz(inside_xben(batch));
  const char unknown_kind = 5;
  packed[7] = unknown_kind;
  boost::crc_32_type crc;
  crc.process_bytes(&packed[6], 2);
  std::string sum;
  detail::append_value<std::uint32_t>(sum, crc.checksum());
  CHECK(error_in(packed.replace(8, sum.size(), sum)).code() == ErrorCode::unsupported_format);
}

TEST_CASE("xz that is cut off or damaged anywhere names a plan", "[ben]") {
  const std::string packed = xz(inside_xben(batch));
  for (std::size_t at = 6; at < packed.size(); ++at) {
    CAPTURE(at);
    CHECK(mentions(error_in(packed.substr(0, at)), "plans: plan "));
    std::string damaged = packed;
    damaged[at] ^= 4;
    CHECK(mentions(error_in(damaged), "plans: plan "));
  }
}

TEST_CASE("xz that needs too much memory is refused", "[ben]") {
  // The first block's header has its dictionary's size in its fifth or a later byte, and a CRC-32.
  std::string packed = xz(inside_xben(batch));
  constexpr std::size_t header = 12;
  const std::size_t size = std::size_t{4} * static_cast<unsigned char>(packed[header]);
  const char one_gigabyte = 36;
  packed[packed.find("\x21\x01", header) + 2] = one_gigabyte;
  boost::crc_32_type crc;
  crc.process_bytes(&packed[header], size);
  std::string sum;
  detail::append_value<std::uint32_t>(sum, crc.checksum());
  const IoError error = error_in(packed.replace(header + size, sum.size(), sum));
  CHECK(error.code() == ErrorCode::limit_exceeded);
  CHECK(mentions(error, "over 256 MB"));
}

TEST_CASE("XBEN is streamed across the pieces in which it is unpacked", "[ben]") {
  constexpr std::size_t count = 30'000;
  std::string changes = from_hex("02 00007530");
  for (const char* field : {"00090004", "0001", "00000002", "00010003"}) {
    for (std::size_t i = 0; i < count; ++i) changes += from_hex(field);
  }
  std::size_t rows = 0;
  const auto take = [&](const Table& some) { rows += some.num_rows(); };
  (void)score_ensemble(six(), Folder().write("plans", xz(inside_xben("") + changes)), take);
  CHECK(rows == count + 1);
}

TEST_CASE("BEN that was packed with xz, and XBEN that was unpacked, are told apart", "[ben]") {
  CHECK(mentions(error_in(xz(example())), "not XBEN, unpack it"));
  CHECK(mentions(error_in(inside_xben(batch)), "give the packed file"));
}

#else

TEST_CASE("without liblzma, XBEN is refused with the package's name", "[ben]") {
  CHECK(mentions(error_in(from_hex("FD377A585A00")), "liblzma-dev"));
}

#endif

}  // namespace geograph::test::ben
