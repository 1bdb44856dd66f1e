// Reading BENDL. tests/peers/ has the same against binary-ensemble itself.
#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/gzip.hpp"
#include "support/ben.hpp"
#include "support/dual_graph.hpp"

namespace geograph::test::ben {
namespace {

using detail::append_value;

/// A bit at a time, from the definition.
std::uint32_t crc32c(std::string_view bytes) {
  std::uint32_t crc = ~0U;
  for (const char byte : bytes) {
    crc ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) crc = crc >> 1U ^ ((crc & 1U) != 0 ? 0x82F63B78U : 0);
  }
  return ~crc;
}

struct Bendl {
  struct Attachment {
    std::uint16_t kind;
    std::string name;
    std::string bytes;
  };

  std::string plans = example();
  std::int64_t num_plans = 3;
  std::vector<Attachment> attachments{};
  bool is_finished = true;
  std::size_t header_size = 72;

  Bendl& graph(std::string json) {
    attachments.push_back({2, "graph.json", std::move(json)});
    return *this;
  }
  Bendl& permutation(std::string_view members) {
    attachments.push_back({3, "node_permutation_map.json",
                           fmt::format(R"({{"node_permutation_old_to_new":{{{}}}}})", members)});
    return *this;
  }

  [[nodiscard]] std::string bytes() const {
    std::string body;
    std::string directory;
    append_value(directory, static_cast<std::uint32_t>(attachments.size()));
    for (const auto& [kind, name, content] : attachments) {
      for (const std::size_t field :
           {std::size_t{kind}, std::size_t{5}, name.size(), std::size_t{0}})
        append_value(directory, static_cast<std::uint16_t>(field));
      append_value<std::uint64_t>(directory, header_size + body.size());
      append_value<std::uint64_t>(directory, content.size());
      append_value<std::uint32_t>(directory, 4);
      append_value(directory += name, crc32c(content));
      body += content;
    }
    std::string header = "BENDL" + from_hex(is_finished ? "000001 0100 0000 01 01 0000 01000000"
                                                        : "000001 0100 0000 00 01 0000 00000000");
    append_value(header, crc32c(plans));
    append_value<std::uint64_t>(header, is_finished ? header_size + body.size() + plans.size() : 0);
    append_value<std::uint64_t>(header, is_finished ? directory.size() : 0);
    append_value<std::uint64_t>(header, header_size + body.size());
    append_value<std::uint64_t>(header, is_finished ? plans.size() : 0);
    append_value<std::int64_t>(header, is_finished ? num_plans : -1);
    append_value<std::uint64_t>(header, crc32c(header));
    return header.substr(0, header_size) + body + plans + (is_finished ? directory : "");
  }
};

/// The map's unit 0 is at place 2, and so on.
constexpr std::string_view rotation = R"("0":2,"1":0,"2":1,"3":3,"4":4,"5":5)";
constexpr std::string_view rotated_lines = "[7,4,4,9,9,7]\n[7,9,4,4,4,7]\n[7,9,4,4,4,7]\n";

/// With the graph's plan, as standard BEN of eight bits a number.
Bendl bundle_of(const ShuffledGraph& graph) {
  const auto run = [](int unit) { return fmt::format("{:02}01", ShuffledGraph::district(unit)); };
  return {"STANDARD BEN FILE" + from_hex("0808 0000003C" + graph.each(run, "")), 1};
}

std::string permutation_of(const ShuffledGraph& graph) {
  return graph.each([&](int unit) { return fmt::format("\"{}\":{}", unit, graph.place(unit)); });
}

}  // namespace

TEST_CASE("BENDL gives its plans, under either header", "[bendl]") {
  CHECK(crc32c("123456789") == 0xE3069283);
  Bendl file{.attachments = {{1, "metadata.json", "{}"}, {99, "later", "anything"}}};
  CHECK(districts_in(file.bytes()) == districts_in(lines));
  file.header_size = 64;
  CHECK(districts_in(file.bytes()) == districts_in(lines));
  CHECK(districts_in(Bendl{.header_size = 64}.bytes()) == districts_in(lines));
}

TEST_CASE("BENDL that its specification forbids is refused", "[bendl]") {
  CHECK(mentions(error_in(Bendl().permutation(rotation).permutation(rotation).bytes()), "twice"));
  CHECK(mentions(error_in(Bendl{.attachments = {{1, "notes", "{}"}}}.bytes()), "wrong kind"));
  for (const std::size_t at : {7U, 13U}) {
    std::string bytes = Bendl{.header_size = 64}.bytes();
    bytes[at] = 3;
    CHECK(mentions(error_in(bytes), "the header before it is damaged"));
  }
  // With its directory's place and its checksum overwritten, a long header is no short one.
  std::string smashed = Bendl().permutation(rotation).bytes();
  smashed.replace(24, 16, 16, '\0').replace(64, 8, 8, 'x');
  CHECK(mentions(error_in(smashed), "the header before it has a wrong checksum"));
  CHECK(mentions(error_in(Bendl().bytes().replace(71, 1, "x")), "has a wrong checksum"));
}

TEST_CASE("a permutation alone puts the units back in their first order", "[bendl]") {
  CHECK(districts_in(Bendl().permutation(rotation).bytes()) == districts_in(rotated_lines));
  for (const char* members : {R"("0":0,"1":0)", R"("0":0,"00":1)", R"("0":0,"2":1)",
                              R"("0":2,"1":0)", R"("x":0)", R"("0":-1)"})
    CHECK(mentions(error_in(Bendl().permutation(members).bytes()), "it is no permutation"));
  CHECK(mentions(error_in(Bendl().permutation(R"("0":1,"1":0)").bytes()),
                 "it has 2 units, and the map has 6"));
}

TEST_CASE("a bundle's graph gives the order, by its ids or with its permutation", "[bendl]") {
  const ShuffledGraph graph;
  const Folder folder;
  const std::string with_ids = graph.renumbered(ShuffledGraph::with_geoid);
  const std::string bare = graph.renumbered(ShuffledGraph::nothing_more);
  // As after a second sorting, when the permutation leads back only to the first.
  ShuffledGraph earlier;
  Random(2).shuffle(earlier.units);
  const std::string wanted = rows_of(graph.map, folder.write("lines", graph.line_in_map_order()));
  for (const std::string& bytes :
       {bundle_of(graph).graph(with_ids).bytes(),
        bundle_of(graph).graph(with_ids).permutation(permutation_of(earlier)).bytes(),
        bundle_of(graph).graph(bare).permutation(permutation_of(graph)).bytes()}) {
    CHECK(rows_of(graph.map, folder.write("plans", bytes)) == wanted);
    CHECK(warnings_of(graph.map, folder / "plans").empty());
  }
  const auto lost = folder.write(
      "lost", bundle_of(graph).graph(bare).permutation(permutation_of(earlier)).bytes());
  CHECK(mentions(error_of([&] { return rows_of(graph.map, lost); }),
                 "graph.json: its nodes have none of the map's ids"));
  CHECK(rows_of(graph.map, lost, {.order = folder.write("order", with_ids)}) == wanted);
}

TEST_CASE("a permutation that fits wins over a key that finds only some units", "[bendl]") {
  ShuffledGraph graph;
  const Folder folder;
  const auto people = [](int unit) { return 1000.25 + 37 * unit; };
  Column column("TOTPOP");
  for (const UnitId unit : graph.map.region.unit_ids())
    column.push_number(people(static_cast<int>(unit.value)));
  graph.map.attributes = Table(graph.units.size());
  graph.map.attributes.add(std::move(column));
  const auto rounded = [&](int unit) {
    return fmt::format(R"("TOTPOP":{},)", people(unit) + (unit == 5 ? 1e-9 : 0));
  };
  const auto some_ids = [](int unit) {
    return unit % 9 == 5 ? R"("GEOID":null,)" : ShuffledGraph::with_geoid(unit);
  };
  for (const std::string& json : {graph.renumbered(rounded), graph.renumbered(some_ids)}) {
    const auto file = folder.write(
        "plans", bundle_of(graph).graph(json).permutation(permutation_of(graph)).bytes());
    CHECK(rows_of(graph.map, file) ==
          rows_of(graph.map, folder.write("lines", graph.line_in_map_order())));
    CHECK(warnings_of(graph.map, file).empty());
  }
}

TEST_CASE("an order that is given is checked against the bundle's own graph", "[bendl]") {
  const ShuffledGraph graph;
  ShuffledGraph other;
  const Folder folder;
  const auto file = folder.write("plans", bundle_of(graph)
                                              .graph(graph.renumbered(ShuffledGraph::nothing_more))
                                              .permutation(permutation_of(graph))
                                              .bytes());
  const auto rows_by = [&](const ShuffledGraph& order) {
    return rows_of(graph.map, file,
                   {.order = folder.write("order", order.each(ShuffledGraph::geoid, "\n"))});
  };
  const std::string wanted = rows_of(graph.map, folder.write("lines", graph.line_in_map_order()));
  CHECK(rows_by(graph) == wanted);
  // This is the graph as it was before the bundle's writer sorted it.
  std::ranges::sort(other.units);
  CHECK(rows_by(other) == wanted);
  Random(2).shuffle(other.units);
  CHECK(mentions(error_of([&] { return rows_by(other); }), "the edges of its own graph show"));
}

TEST_CASE("an order that a bundle cannot check is warned of", "[bendl]") {
  const Folder folder;
  const EnsembleOptions options{.order = folder.write("order", "b\nc\na\nd\ne\nf\n")};
  const auto warning_for = [&](const Bendl& file) {
    return score_ensemble(
               six(), folder.write("plans", file.bytes()), [](const Table& /*rows*/) {}, options)
        .at(0);
  };
  CHECK(
      mentions(warning_for(Bendl().permutation(rotation)), "was taken for their order after that"));
  CHECK(mentions(warning_for(Bendl().graph("{")), "its own graph cannot be read"));
}

TEST_CASE("a bundle that is cut off anywhere names a plan", "[bendl]") {
  const std::string bytes = Bendl().permutation(rotation).bytes();
  const std::size_t second = bytes.find("TWODELTA") + twodelta(whole_frame).size();
  const std::size_t end = bytes.find("TWODELTA") + example().size();
  for (std::size_t size = 6; size < bytes.size(); ++size) {
    CAPTURE(size);
    const IoError error = error_in(bytes.substr(0, size));
    CHECK(mentions(error, size < second ? "plan 1: " : size < end ? "plan 2: " : "after plan 3"));
    CHECK(mentions(error, "cut off"));
  }
}

TEST_CASE("no damage to one byte of a bundle gives other plans", "[bendl]") {
  const std::string bytes = Bendl().permutation(rotation).bytes();
  const std::string wanted = districts_in(rotated_lines);
  const std::size_t plans = bytes.find("TWODELTA");
  for (std::size_t at = 6; at < bytes.size(); ++at) {
    CAPTURE(at);
    std::string damaged = bytes;
    damaged[at] ^= 1;
    if (at >= plans && at < plans + example().size()) {
      CHECK(mentions(error_in(damaged), "plans: plan"));
      continue;
    }
    try {
      const std::string rows = districts_in(damaged);
      CHECK(rows == wanted);
    } catch (const IoError& error) {
      CHECK(error.code() != ErrorCode::cannot_read);
    }
  }
}

TEST_CASE("a wrong checksum is an error", "[bendl]") {
  std::string relabelled = Bendl().bytes();
  relabelled[relabelled.rfind(from_hex("70 0002")) + 2] = 5;
  CHECK(mentions(error_in(relabelled), "plans 1 to 6: their checksum is wrong"));
  std::string recounted = Bendl().bytes();
  recounted[56] = 4;
  CHECK(mentions(error_in(recounted), "the header before it has a wrong checksum"));
  std::string edited = Bendl().permutation(rotation).bytes();
  edited[edited.find("old_to_new")] = 'O';
  CHECK(mentions(error_in(edited),
                 "\"node_permutation_map.json\" is cut off or has a wrong checksum"));
}

TEST_CASE("a bundle must have as many plans as its header says", "[bendl]") {
  CHECK(mentions(error_in(Bendl{.num_plans = 4}.bytes()), "plan 4: it is missing"));
  CHECK(mentions(error_in(Bendl{.num_plans = 2}.bytes()), "plan 3: it is one too many"));
  CHECK(mentions(error_in(Bendl{.plans = "", .num_plans = 0}.bytes()), "it has no plans"));
}

TEST_CASE("an unfinished bundle is read only if its order is known", "[bendl]") {
  const Folder folder;
  Bendl file{.is_finished = false};
  CHECK(districts_in(file.bytes()) == districts_in(lines));
  CHECK(mentions(warnings_of(six(), folder.write("plans", file.bytes())).at(0), "did not finish"));
  CHECK(mentions(error_in(file.permutation(rotation).bytes()), "its graph cannot be found"));
  CHECK(
      mentions(error_in(file.bytes().substr(0, file.bytes().size() - 1)), "plan 2: it is cut off"));
  EnsembleOptions options = telling_units();
  options.order = folder.write("order", "b\nc\na\nd\ne\nf\n");
  CHECK(rows_of(six(), folder.write("plans", file.bytes()), options) ==
        districts_in(rotated_lines));
}

TEST_CASE("a bundle that cannot be read as it is says what to do", "[bendl]") {
  std::string later = Bendl().bytes();
  later[8] = 2;
  CHECK(mentions(error_in(later), "version 2"));
  CHECK(mentions(error_in(detail::gzip(Bendl().bytes())), "Unpack it first"));
  CHECK(mentions(error_in(Bendl().graph("{}").bytes()), "graph.json: it is no graph"));
}

#ifdef GEOGRAPH_WITH_LZMA

TEST_CASE("an attachment is unpacked, up to the limit", "[bendl]") {
  Bendl file = Bendl().permutation(rotation);
  std::string& attachment = file.attachments[0].bytes;
  attachment = xz(attachment);
  CHECK(districts_in(file.bytes()) == districts_in(rotated_lines));
  const std::string megabyte = xz(std::string(std::size_t{1} << 20U, ' '));
  for (int i = 0; i < 257; ++i) attachment += megabyte;
  CHECK(error_in(file.bytes()).code() == ErrorCode::limit_exceeded);
}

#endif

}  // namespace geograph::test::ben
