// Writing TwoDelta BEN. tests/peers/ has binary-ensemble read it back.
#include "geograph/ben_writer.hpp"

#include <sstream>

#include "support/test.hpp"

namespace geograph::test {
namespace {

/// What follows the banner.
std::string frames_in_hex(const std::ostringstream& out) {
  const std::string bytes = out.str();
  REQUIRE(bytes.starts_with("TWODELTA BEN FILE"));
  std::string hex;
  for (const char byte : bytes.substr(17))
    hex += fmt::format("{:02X}", static_cast<unsigned char>(byte));
  return hex;
}

}  // namespace

TEST_CASE("a whole plan and a change that repeats, worked by hand", "[ben_writer]") {
  std::ostringstream out;
  {
    BenWriter writer(out);
    writer.write(to_districts({4, 4, 7, 9, 9, 7}));
    writer.write(to_districts({9, 4, 7, 4, 4, 7}));
    writer.write(to_districts({9, 4, 7, 4, 4, 7}));
  }
  CHECK(frames_in_hex(out) ==
        "0004020000000349D99D0001"
        "01000900040200000001700002");
}

TEST_CASE("a new district makes a whole plan, as a change needs two that exist", "[ben_writer]") {
  std::ostringstream out;
  BenWriter writer(out);
  writer.write(to_districts({0, 0}));
  writer.write(to_districts({0, 1}));
  writer.flush();
  CHECK(frames_in_hex(out) ==
        "00010200000001400001"
        "00010100000001700001");
}

TEST_CASE("a plan that repeats more often than a frame can count gets another", "[ben_writer]") {
  std::ostringstream out;
  BenWriter writer(out);
  const std::vector plan = to_districts({0, 0});
  for (int i = 0; i < 65'537; ++i) writer.write(plan);
  writer.flush();
  CHECK(frames_in_hex(out) ==
        "0001020000000140FFFF"
        "00010200000001400002");
}

TEST_CASE("after a flush the file is whole, and a plan may still repeat", "[ben_writer]") {
  std::ostringstream out;
  BenWriter writer(out);
  const std::string once = "00010200000001400001";
  writer.write(to_districts({0, 0}));
  // A stream that is closed too early lacks the count of repeats, and no reader takes it for whole.
  CHECK(frames_in_hex(out) + "0001" == once);
  writer.flush();
  writer.flush();
  CHECK(frames_in_hex(out) == once);
  writer.write(to_districts({0, 0}));
  writer.flush();
  CHECK(frames_in_hex(out) == once + once);
}

TEST_CASE("a plan that BEN cannot hold is named, and leaves the file as it was", "[ben_writer]") {
  std::ostringstream out;
  BenWriter writer(out);
  const auto error_for = [&](const std::vector<int>& plan) {
    return error_of<IoError>([&] { writer.write(to_districts(plan)); });
  };
  CHECK(mentions(error_for({}), "plan 1: it has no units"));
  writer.write(to_districts({0, 0}));
  CHECK(mentions(error_for({0}), "plan 2: its length is 1"));
  CHECK(mentions(error_for({0, 0, 0}), "plan 2: its length is 3"));
  CHECK(mentions(error_for({0, -1}), "unit 1 is UNASSIGNED"));
  CHECK(error_for({65'536, 0}).code() == ErrorCode::not_representable);
  writer.write(to_districts({0, 0}));
  writer.flush();
  CHECK(frames_in_hex(out) == "00010200000001400002");
}

TEST_CASE("a stream that fails is an error, but not in the destructor", "[ben_writer]") {
  std::ostringstream out;
  BenWriter writer(out);
  writer.write(to_districts({0, 1}));
  out.setstate(std::ios::badbit);
  CHECK(error_of<IoError>([&] { writer.write(to_districts({1, 1})); }).code() ==
        ErrorCode::cannot_write);
}

}  // namespace geograph::test
