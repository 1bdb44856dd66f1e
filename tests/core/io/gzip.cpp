// Packing and unpacking gzip.
#include "geograph/detail/io/gzip.hpp"
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("gzip reads what the gzip program wrote, in several members, within a limit", "[gzip]") {
  const std::string member(
      "\x1f\x8b\x08\x08\0\0\0\0\0\3a\0\xcb\xc8\xe4\2\0\x7a\x7a\x6f\xed\3\0\0\0", 25);
  CHECK(detail::gunzip(member + member) == "hi\nhi\n");
  Random random(1);
  for (const std::size_t size : {0U, 1U, 32'768U, 1'000'000U}) {
    std::string bytes(size, 0);
    for (char& c : bytes) c = static_cast<char>(random.below(size % 3 == 1 ? 256 : 3));
    CHECK((detail::gunzip(detail::gzip(bytes) + member) == bytes + "hi\n"));
  }
  CHECK_NOTHROW(detail::check_unpacked_size(3'000'000'000, 100'000'000));
  CHECK(error_of<IoError>([] { detail::check_unpacked_size(1'000'000'000, 1'000'000); }).code() ==
        ErrorCode::limit_exceeded);
}

TEST_CASE("gzip unpacks alike wherever its input is cut into pieces", "[gzip]") {
  Random random(2);
  for (unsigned round = 0; round < rounds(60); ++round) {
    CAPTURE(round);
    std::string expected;
    std::string packed;
    for (int member = 0; member < 3; ++member) {
      // Noise is stored as it is, and text of few letters is compressed.
      const std::size_t letters = random.chance(0.3) ? 256 : 1 + random.below(20);
      std::string bytes(random.below(random.chance(0.2) ? 200'000 : 300), 0);
      for (char& c : bytes) c = static_cast<char>(random.below(letters));
      expected += bytes;
      packed += detail::gzip(bytes) + std::string(random.below(3), '\0');
    }
    const std::size_t longest = std::size_t{1} << random.below(10);
    std::string_view rest = packed;
    detail::GzipReader reader({}, [&](std::string& window) {
      const std::string_view piece = rest.substr(0, 1 + random.below(longest));
      window.append(piece);
      rest.remove_prefix(piece.size());
      return !piece.empty();
    });
    std::string unpacked;
    while (reader.read_more(unpacked)) REQUIRE(unpacked.size() <= expected.size());
    CHECK(unpacked == expected);
    CHECK(reader.bytes_used() == packed.size());
    CHECK_FALSE(reader.has_trailing_bytes());
  }
}

TEST_CASE("gzip data that is cut off, changed or followed by other bytes is refused", "[gzip]") {
  const std::string packed = detail::gzip("one two three two one");
  const auto fault = [](const std::string& bytes) {
    return error_of<IoError>([&] { return detail::gunzip(bytes); }).code();
  };
  for (std::size_t size = 1; size < packed.size(); ++size)
    CHECK(fault(packed.substr(0, size)) == ErrorCode::corrupt_file);
  std::string changed = packed;
  changed[packed.size() - 6] ^= 1;
  CHECK(fault(changed) == ErrorCode::corrupt_file);
  CHECK(fault(packed + "more") == ErrorCode::corrupt_file);
}

}  // namespace geograph::test
