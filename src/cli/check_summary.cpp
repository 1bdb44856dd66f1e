// The text of `check`. `description_of` has the meaning and the remedy of each kind of finding.
#include "check_summary.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <ostream>
#include <set>

#include "advice.hpp"
#include "console.hpp"

namespace geograph::cli {
namespace {

constexpr std::size_t cases_shown = 3;

enum class Size { none, length, area, degrees, parts };

struct Description {
  std::string_view meaning;
  Size size;
  std::string_view remedy;
};

Description description_of_repair(FindingKind kind) {
  constexpr std::string_view repaired = "repaired already; `geograph convert` writes the result";
  using enum FindingKind;
  switch (kind) {
    case overlap:
      return {"pairs of units that claim the same area", Size::area, "the smaller unit keeps it"};
    case covered_unit:
      return {"units that lose over half their area to overlaps", Size::area,
              "remove the duplicates"};
    case invalid_ring:
      return {"places where a ring crosses or retraces itself, or is no hole", Size::none,
              repaired};
    case merged_parts:
      return {"units whose parts touch or overlap", Size::none, repaired};
    case snapped:
      return {"pairs of borders made one", Size::length, repaired};
    case filled_gap:
      return {"gaps shared out among their neighbours", Size::area, repaired};
    case rounded:
      return {"times that all points were rounded in their last bits", Size::none, repaired};
    case kept_corner:
      return {"corners that repair would have made a tiny border", Size::length, repaired};
    case resized_unit:
      return {"units whose area repair changed by over a tenth", Size::area,
              "look at each in the source"};
    case skipped_unit:
      return {"units with a NaN or infinite coordinate, or around a pole", Size::none,
              "correct them in the source; for a pole, use --planar in a polar projection"};
    default:
      return {};
  }
}

Description description_of(FindingKind kind) {
  using enum FindingKind;
  switch (kind) {
    case empty_unit:
      return {"units with no area", Size::none, "each keeps its id, and has no neighbours"};
    case narrow_gap:
      return {"slivers that no unit has", Size::area,
              "they count as outline until they are filled"};
    case near_miss:
      return {"pairs with a crack between them that are not neighbours", Size::length,
              "close the cracks, or list the pairs as links"};
    case long_edge:
      return {"edges that go the long way around the earth", Size::degrees,
              "cut the shapes at the antimeridian, or let their longitudes run on past it"};
    case t_junction:
      return {"vertices that lie on another edge", Size::none, "no fault; the edge is split there"};
    case island:
      return {"units with no neighbour", Size::area, "no fault; links join them to the graph"};
    case multipart:
      return {"units in several parts", Size::parts,
              "no fault; each counts as one unit in contiguity"};
    case open_seam:
      return {"borders on the antimeridian from both sides, in a map that rings the globe",
              Size::none, "they count as outline; links join the pairs"};
    case unfinished:
      return {"places where repair stopped short, at a limit", Size::none,
              "look at the neighbours there; a smaller tolerance may help"};
    case guessed_crs:
      return {"the file does not say where it is, so its units of length are a guess", Size::none,
              "name its CRS with --crs, or use --planar"};
    case sliver_width:
      return {"how wide the overlaps show the map's slivers to be", Size::length, "no fault"};
    case auto_fill:
    case auto_snap:
      return {"the tolerance that was worked out", Size::length, "no fault"};
    default:
      return description_of_repair(kind);
  }
}

/// A country's or a county's name is on many rows. A few repeats are fine, as a precinct in two
/// parts often has two rows.
bool tells_units_apart(const Column& column) {
  constexpr double least_share = 0.9;
  std::set<std::string_view> names;
  for (std::size_t row = 0; row < column.size(); ++row) names.insert(column[row].text());
  return static_cast<double>(names.size()) >= least_share * static_cast<double>(column.size());
}

/// The column that people would know the units by, if they have no ids.
const Column* find_names(const Map& map) {
  if (!map.id_column.empty()) return nullptr;
  for (const std::string_view word : {"name", "precinct", "prec", "pct", "ward", "label"}) {
    for (const Column& column : map.attributes.columns()) {
      const auto same_letter = [](char a, char b) { return (a | ' ') == b; };
      if (std::ranges::search(column.name(), word, same_letter).empty()) continue;
      if (tells_units_apart(column)) return &column;
    }
  }
  return nullptr;
}

class Summary {
 public:
  Summary(const Map& map, const Arguments& arguments)
      : map_(map),
        report_(map.region.report()),
        arguments_(arguments),
        names_(find_names(map)),
        planar_(map.region.metric() == Metric::planar) {}

  void write(std::ostream& out) const {
    write_heading(out);
    for (auto first = report_.begin(); first != report_.end();) {
      const auto last = std::ranges::upper_bound(report_, first->kind, {}, &Finding::kind);
      write_kind(out, {first, last});
      first = last;
    }
  }

 private:
  void write_heading(std::ostream& out) const {
    const std::size_t faults = count_faults_left(report_);
    const auto repairs =
        static_cast<std::size_t>(std::ranges::count_if(report_, is_repair, &Finding::kind));
    out << fmt::format("{}: {}, {}{}\n", printable(map_.name), counted(map_.ids.size(), "unit"),
                       faults == 0 ? "no faults" : counted(faults, "fault"),
                       repairs == 0 ? "" : " left after " + counted(repairs, "repair"));
    out << fmt::format("components: {}\npairs that may be missing: {}\n",
                       count_components(map_.region), report_.count(FindingKind::near_miss));
    const Advice advice = advise(map_, arguments_);
    if (advice.flags.empty()) {
      if (faults > 0) out << "no further flag repairs anything\n";
    } else if (is_stored(arguments_.map)) {
      out << "a stored map is built already: check its source\n";
    } else {
      out << fmt::format("repair with: {}\n", fmt::join(advice.flags, " "));
      if (advice.fills_lakes)
        out << "  that also fills any lake or river as narrow; -o shows where the slivers are\n";
    }
  }

  /// Specks are too small to see on any map, and are counted without being listed.
  [[nodiscard]] bool is_speck(const Finding& finding) const {
    constexpr double specks_per_sliver = 100;
    using enum FindingKind;
    if (finding.kind == snapped || finding.kind == kept_corner)
      return finding.size <= report_.hair / specks_per_sliver;
    return (finding.kind == overlap || finding.kind == filled_gap || finding.kind == narrow_gap) &&
           finding.size < report_.hair * report_.hair;
  }

  void write_kind(std::ostream& out, std::span<const Finding> findings) const {
    const auto [meaning, size, remedy] = description_of(findings[0].kind);
    out << fmt::format("\n{}: {} ({})\n", to_string(findings[0].kind), findings.size(), meaning);
    const auto specks = static_cast<std::size_t>(
        std::ranges::count_if(findings, [&](const Finding& f) { return is_speck(f); }));
    const std::size_t shown = std::min(findings.size() - specks, cases_shown);
    for (const Finding& finding : findings.first(shown))
      out << "    " << describe(finding, size) << '\n';
    if (findings.size() > shown + specks)
      out << fmt::format("    and {} more\n", findings.size() - shown - specks);
    if (specks > 0)
      out << fmt::format("    {}{}, too small to see\n", shown > 0 ? "and " : "",
                         counted(specks, "speck"));
    out << "  -> " << remedy << '\n';
  }

  [[nodiscard]] std::string name_of(UnitId unit) const {
    const std::string_view name = names_ != nullptr ? (*names_)[unit.value].text() : "";
    return printable(name.empty() ? map_.ids[unit.value]
                                  : fmt::format("{} ({})", map_.ids[unit.value], name));
  }

  [[nodiscard]] std::string describe(const Finding& finding, Size size) const {
    std::vector<std::string> ids;
    for (const UnitId unit : finding.units | std::views::take(4)) ids.push_back(name_of(unit));
    std::string text =
        ids.empty() ? "the map"
                    : fmt::format("unit{} {}{}", ids.size() == 1 ? "" : "s", fmt::join(ids, ", "),
                                  finding.units.size() > ids.size() ? ", ..." : "");
    if (!std::isnan(finding.place.x))
      text += fmt::format(" at ({:.10g}, {:.10g})", finding.place.x, finding.place.y);
    const std::array units{"", planar_ ? " units" : " m", planar_ ? " square units" : " m²", "°",
                           " parts"};
    if (size == Size::none) return text;
    return fmt::format("{}: {}{}", text, plain_number(finding.size, 3),
                       units.at(static_cast<std::size_t>(size)));
  }

  const Map& map_;
  const Report& report_;
  const Arguments& arguments_;
  const Column* names_;
  bool planar_;
};

}  // namespace

void write_summary(std::ostream& out, const Map& map, const Arguments& arguments) {
  Summary(map, arguments).write(out);
}

}  // namespace geograph::cli
