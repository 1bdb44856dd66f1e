// A header says where the plans are, and where a directory of the attachments is. Numbers are
// little-endian, and each part has a CRC-32C. docs/layouts.md has the layout.
//
// The plans have one checksum for all of them. It is checked in a pass of its own, so that no row
// comes out of a file that is known to be bad. If it fails, or the file is short, the plans are
// read without being scored, to find the first that is at fault.
#include "formats/ensembles/bendl.hpp"

#include <boost/crc.hpp>
#include <set>

#include "formats/ensembles/ben_plans.hpp"
#include "formats/ensembles/match_order.hpp"
#include "geograph/limits.hpp"

namespace geograph::detail {
namespace {

using Crc32c = boost::crc_optimal<32, 0x1EDC6F41, 0xFFFFFFFF, 0xFFFFFFFF, true, true>;

/// The header's own checksum follows this much of it. The first writers had no more.
constexpr std::size_t short_header_size = 64;
constexpr std::size_t bendl_header_size = 72;
/// The format's own limit.
constexpr std::size_t most_attachments = 256;

/// Some of the file's bytes.
struct Section {
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
  std::optional<std::uint32_t> checksum{};

  static Section read(ByteReader& in) {
    return {in.read<std::uint64_t>(), in.read<std::uint64_t>()};
  }
};

struct BendlHeader {
  bool is_finished = false;
  Section directory;
  Section plans;
  /// With their repeats; negative if it is not known.
  std::int64_t num_plans = 0;
};

struct Attachment {
  enum Kind : std::uint16_t { metadata = 1, graph = 2, permutation = 3 };

  std::uint16_t kind = 0;
  std::string name;
  Section section;
};

BendlHeader parse_bendl_header(std::string_view bytes) {
  constexpr std::uint32_t has_checksum = 1;
  ByteReader in(bytes, "plan 1: the header before it");
  const std::string_view magic = in.take(8);
  if (!magic.starts_with(bendl_magic))
    throw IoError(ErrorCode::unsupported_format, "it is BENDL, packed as a whole. Unpack it first");
  if (const auto major = in.read<std::uint16_t>(); major != 1)
    throw IoError(ErrorCode::unsupported_format,
                  fmt::format("it is BENDL of version {}, and only version 1 is read. Extract its "
                              "plans and its graph, or upgrade geograph",
                              major));
  in.take(2);
  BendlHeader header;
  header.is_finished = in.read<std::uint8_t>() == 1;
  // 1 is BEN and 2 is XBEN, which the plans' own first bytes tell too.
  const auto format = in.read<std::uint8_t>();
  if (!magic.ends_with(std::string_view("\0\0\1", 3)) || (format != 1 && format != 2))
    throw_corrupt("plan 1: the header before it is damaged");
  in.take(2);
  const auto flags = in.read<std::uint32_t>();
  const auto checksum = in.read<std::uint32_t>();
  header.directory = Section::read(in);
  header.plans = Section::read(in);
  if (header.is_finished && (flags & has_checksum) != 0) header.plans.checksum = checksum;
  header.num_plans = in.read<std::int64_t>();
  return header;
}

std::vector<Attachment> parse_directory(std::string_view bytes) {
  constexpr std::uint16_t has_checksum = 4;
  ByteReader in(bytes, "its directory");
  const auto count = in.read<std::uint32_t>();
  if (count > most_attachments) throw_corrupt("its directory is damaged");
  std::vector<Attachment> all(count);
  std::set<std::string> names;
  for (Attachment& one : all) {
    one.kind = in.read<std::uint16_t>();
    const bool is_checked = (in.read<std::uint16_t>() & has_checksum) != 0;
    const auto name_size = in.read<std::uint16_t>();
    in.take(2);
    one.section = Section::read(in);
    if (in.read<std::uint32_t>() != (is_checked ? 4 : 0)) throw_corrupt("its directory is damaged");
    one.name = in.take(name_size);
    if (is_checked) one.section.checksum = in.read<std::uint32_t>();
    // The directory has no checksum, and a graph that went unseen would leave the order wrong.
    if ((one.kind == Attachment::metadata && one.name != "metadata.json") ||
        (one.kind == Attachment::graph) != (one.name == "graph.json") ||
        (one.kind == Attachment::permutation) != (one.name == "node_permutation_map.json"))
      throw_corrupt(fmt::format("its directory has the wrong kind for {}", shown(one.name)));
    if (!names.insert(one.name).second)
      throw_corrupt(fmt::format("its directory has {} twice", shown(one.name)));
  }
  if (!in.rest().empty()) throw_corrupt("its directory is damaged");
  return all;
}

/// A BENDL file whose checksums are right.
class Bundle {
 public:
  /// `num_units` is about the size of a plan.
  Bundle(Source source, std::size_t num_units)
      : source_(std::make_shared<Source>(std::move(source))), num_units_(num_units) {
    const std::string start = source_->read(0, bendl_header_size);
    header_ = parse_bendl_header(start);
    const bool is_long = has_long_header(start);
    if (!is_long && !may_have_short_header(start)) refuse_header();
    if (!header_.is_finished) {
      const std::uint64_t end = header_.directory.offset > header_.plans.offset
                                    ? header_.directory.offset
                                    : source_->size();
      header_.plans.size = end - std::min(end, header_.plans.offset);
      // A writer that was killed has mostly stopped within a frame, and no order will help then.
      if (header_.plans.size > 0) (void)count_plans();
    }
    if (!is_inside(header_.plans) || !is_inside(header_.directory)) refuse_short_file();
    if (!has_right_checksum(header_.plans))
      throw_corrupt(fmt::format(
          "plans 1 to {}: their checksum is wrong, so at least one is damaged", count_plans()));
    attachments_ = read_directory();
    if (!is_long && header_.is_finished && !has_data_after_short_header()) refuse_header();
    for (const Attachment& one : attachments_) {
      if (!is_inside(one.section) || !has_right_checksum(one.section))
        throw_corrupt(
            fmt::format("its attachment {} is cut off or has a wrong checksum", shown(one.name)));
    }
  }

  [[nodiscard]] const BendlHeader& header() const { return header_; }
  [[nodiscard]] ByteStream plans() const { return {reader_of(header_.plans), header_.plans.size}; }
  /// The directory is written last, so a writer that stopped may have left a graph unlisted.
  [[nodiscard]] bool may_hide_graph() const {
    return !header_.is_finished && attachments_.empty() && header_.plans.offset > bendl_header_size;
  }

  /// Gives the attachment of that kind to `parse`, unpacked, if there is one.
  template <class Parse>
  void read_attachment(Attachment::Kind kind, Parse parse) const {
    const auto found = std::ranges::find(attachments_, kind, &Attachment::kind);
    if (found != attachments_.end())
      naming_file(found->name, [&] { parse(unpack(found->section)); });
  }

 private:
  [[nodiscard]] bool is_inside(const Section& section) const {
    return section.offset <= source_->size() && section.size <= source_->size() - section.offset;
  }

  /// It stops at the end of the file, if that comes first.
  [[nodiscard]] ReadMore reader_of(const Section& section) const {
    return [source = source_, rest = section](std::string& out) mutable {
      if (rest.offset >= source->size()) return false;
      const std::string piece =
          source->read(rest.offset, std::min<std::uint64_t>(rest.size, ByteStream::piece));
      rest.offset += piece.size();
      rest.size -= piece.size();
      out += piece;
      return !piece.empty();
    };
  }

  [[nodiscard]] bool has_right_checksum(const Section& section) const {
    if (!section.checksum) return true;
    Crc32c crc;
    const ReadMore read = reader_of(section);
    for (std::string piece; read(piece); piece.clear())
      crc.process_bytes(piece.data(), piece.size());
    return crc.checksum() == *section.checksum;
  }

  static bool ends_in_zeros(std::string_view start) {
    return start.ends_with(std::string_view("\0\0\0\0", 4));
  }
  [[nodiscard]] bool has_long_header(std::string_view start) const {
    ByteReader rest(start.substr(short_header_size), "plan 1: the header before it");
    return has_right_checksum({0, short_header_size, rest.read<std::uint32_t>()}) &&
           ends_in_zeros(start);
  }
  /// A short header has no checksum. It shows by other data where a long one ends in zeros, and
  /// the directory then has to bear that out.
  [[nodiscard]] bool may_have_short_header(std::string_view start) const {
    return !ends_in_zeros(start) || header_.directory.offset == short_header_size;
  }
  [[nodiscard]] bool has_data_after_short_header() const {
    const auto is_there = [](const Section& one) { return one.offset == short_header_size; };
    return is_there(header_.plans) || is_there(header_.directory) ||
           std::ranges::any_of(attachments_, is_there, &Attachment::section);
  }
  [[noreturn]] static void refuse_header() {
    throw_corrupt("plan 1: the header before it has a wrong checksum");
  }

  [[nodiscard]] std::vector<Attachment> read_directory() const {
    constexpr std::size_t longest_entry = 32 + 0xFFFF;
    if (header_.directory.size == 0) return {};
    if (header_.directory.size > 4 + most_attachments * longest_entry)
      throw_corrupt("its directory is damaged");
    return parse_directory(source_->read(header_.directory.offset, header_.directory.size));
  }

  [[nodiscard]] std::string unpack(const Section& section) const {
    const std::uint64_t most =
        std::max(limits::unpacked_floor, limits::unpacked_ratio * section.size);
    std::string all;
    for (ByteStream bytes(reader_of(section), section.size); !bytes.peek(1).empty();) {
      all += bytes.take(ByteStream::piece);
      if (all.size() > most)
        throw IoError(ErrorCode::limit_exceeded,
                      fmt::format("it unpacks to over {} times its size. If you trust it, extract "
                                  "the graph and give it to EnsembleOptions::order",
                                  limits::unpacked_ratio));
    }
    return all;
  }

  /// Throws for the first plan that cannot be read.
  [[nodiscard]] std::size_t count_plans() const {
    // The graph is not known yet, and may be a whole state's where the map is a county's.
    constexpr std::size_t blocks_of_a_state = 1'000'000;
    return count_ben_plans(plans(), std::max(num_units_, blocks_of_a_state), num_units_);
  }

  [[noreturn]] void refuse_short_file() const {
    const std::size_t count = header_.plans.size == 0 ? 0 : count_plans();
    throw_corrupt(
        is_inside(header_.plans) && count > 0
            ? fmt::format("it is cut off after plan {}, its last, before the end of its directory",
                          count)
            : fmt::format("plan {}: it is cut off", count + 1));
  }

  std::shared_ptr<Source> source_;
  std::size_t num_units_;
  BendlHeader header_;
  std::vector<Attachment> attachments_;
};

/// What a bundle says of the order of its units.
struct OwnOrder {
  std::optional<DualGraph> graph;
  std::vector<Index> permutation;

  void read(const Bundle& bundle) {
    bundle.read_attachment(Attachment::permutation, [&](const std::string& json) {
      permutation = parse_permutation(json);
      if (permutation.empty()) throw_corrupt("it has no \"node_permutation_old_to_new\"");
    });
    bundle.read_attachment(Attachment::graph, [&](const std::string& json) {
      graph = parse_dual_graph(json);
      if (!graph) throw_corrupt("it is no graph in JSON");
    });
  }
};

/// An order that is given is the remedy for a graph that cannot be read, so that is no error here.
UnitOrder check_against(const Bundle& bundle, const UnitOrder& given, const Map& map,
                        Warnings& warnings) {
  OwnOrder own;
  try {
    own.read(bundle);
  } catch (const IoError&) {
    warnings.emplace_back("its own graph cannot be read, so the order was not checked against it");
  } catch (const std::bad_alloc&) {
    warnings.emplace_back("its own graph is too large, so the order was not checked against it");
  }
  return checked_order(given, own.graph, own.permutation, map, warnings);
}

UnitOrder order_of_bundle(const Bundle& bundle, const Map& map, Warnings& warnings) {
  if (bundle.may_hide_graph())
    throw IoError(
        ErrorCode::corrupt_file,
        "its writer did not finish, so its graph cannot be found. To score the plans that it has, "
        "give the graph, as it was sorted for them, to EnsembleOptions::order");
  OwnOrder own;
  own.read(bundle);
  if (!own.graph)
    return own.permutation.empty() ? UnitOrder::of_map(map)
                                   : order_of_permutation(own.permutation, map);
  Warnings about_graph;
  UnitOrder order = naming_file(
      "graph.json", [&] { return order_of_graph(*own.graph, own.permutation, map, about_graph); });
  name_file_in(about_graph, "graph.json");
  warnings.insert(warnings.end(), about_graph.begin(), about_graph.end());
  return order;
}

}  // namespace

std::unique_ptr<PlanStream> open_bendl(Source source, const Map& map, const UnitOrder& order,
                                       const TableOptions& options, Warnings& warnings) {
  const Bundle bundle(std::move(source), std::max(order.units.size(), map.ids.size()));
  const BendlHeader& header = bundle.header();
  if (header.plans.size == 0)
    throw IoError(ErrorCode::invalid_table, "it has no plans. Export it again");
  const UnitOrder of_plans = order.is_given() ? check_against(bundle, order, map, warnings)
                                              : order_of_bundle(bundle, map, warnings);
  if (!header.is_finished)
    warnings.emplace_back(
        "its writer did not finish, so it may lack some plans, and they have no checksum");
  const auto count = header.num_plans >= 0 && header.is_finished
                         ? std::optional<std::size_t>(header.num_plans)
                         : std::nullopt;
  return open_ben_plans(bundle.plans(), of_plans, options, count);
}

}  // namespace geograph::detail
