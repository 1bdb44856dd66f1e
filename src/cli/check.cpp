// geograph check
#include <fmt/ranges.h>

#include <cmath>
#include <iostream>

#include "console.hpp"
#include "inputs.hpp"

namespace geograph::cli {
namespace {

constexpr std::size_t cases_shown = 3;

enum class Size { none, length, area, degrees, parts };

struct Advice {
  std::string_view meaning;
  Size size;
  /// `{}` stands for a distance that covers the worst case.
  std::string_view remedy;
};

Advice advice_on(FindingKind kind) {
  constexpr std::string_view automatic =
      "mended by every command; `geograph convert` writes the result";
  switch (kind) {
    case FindingKind::overlap:
      return {"pairs of units that claim the same ground", Size::area,
              "--overlaps resolve, the default, gives it to the smaller unit"};
    case FindingKind::covered_unit:
      return {"units that lose over half their area to overlaps", Size::area,
              "remove the duplicates, or go on with --overlaps force"};
    case FindingKind::invalid_ring:
      return {"places where a ring crosses, touches or retraces itself", Size::none, automatic};
    case FindingKind::merged_parts:
      return {"units whose parts touch or overlap", Size::none, automatic};
    case FindingKind::snapped:
      return {"pairs of borders made one", Size::length, "done by --snap"};
    case FindingKind::filled_gap:
      return {"gaps given to a neighbour", Size::area, "done by --fill-gaps or --snap"};
    case FindingKind::rounded:
      return {"times that all points were rounded in their last bits", Size::none, automatic};
    case FindingKind::empty_unit:
      return {"units with no ground", Size::none,
              "each keeps its id and has no neighbours; remove its row, or join it with --link"};
    case FindingKind::narrow_gap:
      return {"slivers that no unit has", Size::area, "--fill-gaps {}"};
    case FindingKind::near_miss:
      return {"pairs that run a hair apart and are not neighbours", Size::length, "--snap {}"};
    case FindingKind::long_edge:
      return {"edges that go the long way round the earth", Size::degrees,
              "cut the shapes at ±180°, or let their longitudes run on past it"};
    case FindingKind::t_junction:
      return {"vertices that lie on another edge", Size::none, "no fault; the edge is split there"};
    case FindingKind::island:
      return {"units with no neighbour", Size::area, "no fault; --link joins them to the graph"};
    case FindingKind::multipart:
      return {"units in several parts", Size::parts,
              "no fault; each counts as one unit in contiguity"};
  }
  return {};
}

class Summary {
 public:
  explicit Summary(const Map& map) : map_(map), planar_(map.region.metric() == Metric::planar) {}

  void write(std::ostream& out) const {
    const Report& report = map_.region.report();
    const auto faults = std::ranges::count_if(report, is_fault, &Finding::kind);
    out << fmt::format("{}: {} units, {} fault{}\n", printable(map_.name), map_.ids.size(),
                       faults == 0 ? "no" : fmt::to_string(faults), faults == 1 ? "" : "s");
    for (auto first = report.begin(); first != report.end();) {
      const auto last = std::ranges::upper_bound(report, first->kind, {}, &Finding::kind);
      write_kind(out, {first, last});
      first = last;
    }
  }

 private:
  void write_kind(std::ostream& out, std::span<const Finding> findings) const {
    const Advice advice = advice_on(findings[0].kind);
    out << fmt::format("\n{}: {} ({})\n", to_string(findings[0].kind), findings.size(),
                       advice.meaning);
    for (const Finding& finding : findings.first(std::min(findings.size(), cases_shown)))
      out << "    " << describe(finding, advice.size) << '\n';
    if (findings.size() > cases_shown)
      out << fmt::format("    and {} more\n", findings.size() - cases_shown);
    out << "  -> " << fmt::format(fmt::runtime(advice.remedy), covering_distance(findings[0]))
        << '\n';
  }

  [[nodiscard]] std::string describe(const Finding& finding, Size size) const {
    std::vector<std::string> ids;
    for (const UnitId unit : finding.units | std::views::take(4))
      ids.push_back(printable(map_.ids[unit.value]));
    std::string text = fmt::format("unit{} {}{}", ids.size() == 1 ? "" : "s", fmt::join(ids, ", "),
                                   finding.units.size() > ids.size() ? ", ..." : "");
    if (!std::isnan(finding.place.x))
      text += fmt::format(" at ({:.10g}, {:.10g})", finding.place.x, finding.place.y);
    const std::array units{"", planar_ ? " units" : " m", planar_ ? " square units" : " m²", "°",
                           " parts"};
    if (size == Size::none) return text;
    return text + fmt::format(fmt::runtime(finding.size >= 1000 ? ": {:.0f}{}" : ": {:.3g}{}"),
                              finding.size, units.at(static_cast<std::size_t>(size)));
  }

  /// A round figure just above the worst case.
  [[nodiscard]] std::string covering_distance(const Finding& worst) const {
    const double hair = map_.region.report().hair;
    const double size =
        worst.kind == FindingKind::near_miss ? std::max(worst.size * 1.05, hair / 1000) : hair;
    const double power = std::pow(10, std::floor(std::log10(size)));
    return fmt::format("{:g}{}", std::ceil(size / power) * power, planar_ ? "" : "m");
  }

  const Map& map_;
  bool planar_;
};

}  // namespace

ExitCode check(const Arguments& arguments) {
  Arguments lenient = arguments;
  lenient.build.overlaps = Overlaps::force;
  lenient.build.full_sweep = true;
  const Map map = open_linked_map(lenient);
  // A native map is not built again, so it has not had the sweep.
  if (has_extension(arguments.map, ".ggr")) map.region.validate();
  if (!arguments.output.empty())
    emit(arguments, [&](std::ostream& out) { write_report_geojson(out, map); });
  if (arguments.output != "-") Summary(map).write(std::cout);
  return map.region.report().has_faults() ? faults_found : done;
}

}  // namespace geograph::cli
