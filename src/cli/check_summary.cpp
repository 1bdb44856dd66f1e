// The text of `check`. `description_of` has the meaning and the remedy of each kind of finding, and
// `repair_flags` has the flags that it advises.
#include "check_summary.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <ostream>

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

Description description_of(FindingKind kind) {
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
    case kept_corner:
      return {"corners that repair would have made a tiny border", Size::length, repaired};
    case resized_unit:
      return {"units whose area repair changed by over a tenth", Size::area,
              "look at each in the source"};
    case skipped_unit:
      return {"units with a NaN or infinite coordinate, or around a pole", Size::none,
              "correct them in the source; for a pole, use --planar in a polar projection"};
    case open_seam:
      return {"borders on the antimeridian from both sides, in a map that rings the globe",
              Size::none, "they count as outline; links join the pairs"};
    case unfinished:
      return {"places where repair stopped short, at a limit", Size::none,
              "look at the neighbours there; a smaller tolerance may help"};
    case sliver_width:
      return {"how wide the overlaps show the map's slivers to be", Size::length, "no fault"};
    case auto_fill:
    case auto_snap:
      return {"the tolerance that was worked out", Size::length, "no fault"};
  }
  return {};
}

/// The column that people would know the units by, if they have no ids.
const Column* find_names(const Map& map) {
  if (!map.id_column.empty()) return nullptr;
  for (const std::string_view word : {"name", "precinct", "prec", "pct", "ward", "label"}) {
    for (const Column& column : map.attributes.columns()) {
      const auto same_letter = [](char a, char b) { return (a | ' ') == b; };
      if (std::ranges::search(column.name(), word, same_letter).empty()) continue;
      // A county's name is the same on every row.
      for (std::size_t row = 1; row < column.size(); ++row) {
        if (column[row].text() != column[0].text()) return &column;
      }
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
    std::vector<Finding> rest;
    std::ranges::remove_copy_if(report_, std::back_inserter(rest),
                                [&](const Finding& f) { return is_speck(f); });
    for (auto first = rest.begin(); first != rest.end();) {
      const auto last = std::ranges::upper_bound(rest, first->kind, {}, &Finding::kind);
      write_kind(out, {first, last});
      first = last;
    }
    if (rest.size() < report_.size()) {
      out << fmt::format(
          "\nspecks: {} (overlaps, gaps and moves too small to see; -o lists them)\n",
          report_.size() - rest.size());
    }
  }

 private:
  void write_heading(std::ostream& out) const {
    const auto faults =
        static_cast<std::size_t>(std::ranges::count_if(report_, is_fault, &Finding::kind));
    out << fmt::format("{}: {}, {}\n", printable(map_.name), counted(map_.ids.size(), "unit"),
                       faults == 0 ? "no faults" : counted(faults, "fault"));
    out << fmt::format("components: {}\npairs that may be missing: {}\n",
                       count_components(map_.region), report_.count(FindingKind::near_miss));
    if (faults == 0) return;
    const std::vector<std::string> flags = repair_flags();
    if (flags.empty()) {
      out << "no further flag repairs anything\n";
    } else if (has_extension(arguments_.map, ".ggr") || has_extension(arguments_.map, ".region") ||
               has_extension(arguments_.map, ".region.gz")) {
      out << "a stored map is built already: check its source\n";
    } else {
      out << fmt::format("repair with: {}\n", fmt::join(flags, " "));
    }
  }

  /// Snapping can leave a sliver and filling can bare a crack, so the two are advised together.
  [[nodiscard]] std::vector<std::string> repair_flags() const {
    const BuildOptions& build = arguments_.build;
    std::vector<std::string> flags;
    const bool cracked =
        report_.count(FindingKind::near_miss) + report_.count(FindingKind::narrow_gap) > 0;
    if (cracked && !build.snap_auto) flags.emplace_back("--snap auto");
    if (cracked && !build.fill_gaps)
      flags.push_back(fmt::format("--fill-gaps {:.2g}{}", report_.hair * (planar_ ? 1.1 : 1),
                                  planar_ ? "" : "m"));
    const bool refused =
        build.overlaps == Overlaps::refuse && report_.count(FindingKind::overlap) > 0;
    if (build.overlaps != Overlaps::force &&
        (refused || report_.count(FindingKind::covered_unit) > 0))
      flags.emplace_back("--overlaps force");
    if (!build.skip_invalid && report_.count(FindingKind::skipped_unit) > 0)
      flags.emplace_back("--skip-invalid");
    return flags;
  }

  /// Specks are too small to see on any map, and are counted together instead of being listed.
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
    for (const Finding& finding : findings.first(std::min(findings.size(), cases_shown)))
      out << "    " << describe(finding, size) << '\n';
    if (findings.size() > cases_shown)
      out << fmt::format("    and {} more\n", findings.size() - cases_shown);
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
    return text + fmt::format(fmt::runtime(finding.size >= 1000 ? ": {:.0f}{}" : ": {:.3g}{}"),
                              finding.size, units.at(static_cast<std::size_t>(size)));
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
