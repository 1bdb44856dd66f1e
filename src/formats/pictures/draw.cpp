// Draws a plan as SVG. The districts are dissolved, coloured and filled, and the borders are drawn
// as arcs, so that each is written once. If the shapes take too many bytes, they are drawn again at
// half the resolution, until they fit. Stray pieces, labels and the key go on top.
#include "geograph/formats/draw.hpp"

#include "formats/common/text.hpp"
#include "formats/pictures/fault_marks.hpp"
#include "formats/pictures/stray_pieces.hpp"
#include "formats/pictures/svg_canvas.hpp"
#include "formats/pictures/svg_colours.hpp"
#include "formats/pictures/svg_labels.hpp"
#include "geograph/detail/subsets/centers.hpp"

namespace geograph {
namespace {

using namespace detail;

constexpr std::size_t most_bytes = 4'500'000;
constexpr std::size_t most_labels = 2000;
/// In bytes. It is about what four lines of a callout hold.
constexpr std::size_t longest_label = 80;
constexpr std::size_t most_rings = 500;
constexpr double footer = 30;
constexpr std::string_view blank_colour = "#e8e8e8";

std::string rounded(double pixels) { return fmt::format("{:.1f}", pixels); }

/// The districts as the units of a coarser map, with the unassigned area as the last one.
Region dissolve_with_rest(const Plan& plan) {
  std::vector<DistrictId> groups(plan.assignment().begin(), plan.assignment().end());
  std::ranges::replace(groups, DistrictId::UNASSIGNED, DistrictId{plan.num_districts()});
  RegionData unedited = Access::data(plan.region());
  unedited.edits = nullptr;
  return Access::make<Region>(unedited).dissolve(groups);
}

/// The lines that the picture must hold.
MultiLineString focus_of(const Plan& plan, const DrawOptions& options) {
  MultiLineString lines;
  for (const DistrictId d : options.zoom_districts)
    std::ranges::move(plan.region().boundary_of(plan.units(d)), std::back_inserter(lines));
  if (const auto box = options.zoom_box) {
    const Coord limit = plan.region().metric() == Metric::planar
                            ? Coord{limits::coordinate, limits::coordinate}
                            : lon_lat_limit;
    if (!(is_within(box->min, limit) && is_within(box->max, limit) && box->min.x < box->max.x &&
          box->min.y < box->max.y) ||
        plan.region().units_in_envelope(*box).empty())
      throw RegionError(ErrorCode::invalid_argument,
                        "the box to zoom to holds none of the map. Give west, south, east and "
                        "north, as in the map's bounds");
    lines.push_back(
        {box->min, {box->max.x, box->min.y}, box->max, {box->min.x, box->max.y}, box->min});
  }
  if (!lines.empty()) return lines;
  const Dcel& dcel = Access::data(plan.region()).map->dcel;
  dcel.for_each_edge(outside, [&](HalfEdgeId h) {
    lines.emplace_back(dcel.arcs[arc_of(h)].begin(), dcel.arcs[arc_of(h)].end());
  });
  return lines;
}

/// Where a district's label belongs.
struct Anchor {
  DistrictId district;
  Coord pixel;
  /// The distance from there to the district's border.
  double room;
};

class Picture {
 public:
  Picture(const Plan& plan, const DrawOptions& options)
      : plan_(plan),
        options_(options),
        map_(*Access::data(plan.region()).map),
        canvas_(map_, focus_of(plan, options), options.title.empty() ? 0 : 34),
        districts_(dissolve_with_rest(plan)),
        colours_(colour_graph(districts_.adjacency())) {}

  void write(std::ostream& stream) const {
    Output out(&stream);
    const std::size_t keys =
        options_.mark_faults ? faults_by_kind(plan_.region().report()).size() : 0;
    const Coord size =
        canvas_.size() + Coord{0, footer + fault_key_height * static_cast<double>(keys)};
    out << R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" << size.x << R"(" height=")"
        << size.y << R"(" viewBox="0 0 )" << size.x << ' ' << size.y
        << R"(" font-family="Helvetica,Arial,sans-serif" stroke-linejoin="round">)" << '\n'
        << R"(<rect width="100%" height="100%" fill="#fff"/>)" << '\n';
    const Rect view = canvas_.view();
    out << fmt::format(
               R"svg(<clipPath id="view"><rect y="{}" width="{}" height="{}"/></clipPath><g clip-path="url(#view)">)svg",
               view.min.y, extent(view).x, extent(view).y)
        << '\n';
    for (double coarseness = 1;; coarseness *= 2) {
      Output shapes;
      write_shapes(shapes, coarseness);
      if (shapes.text().size() > most_bytes - 700'000) continue;
      out << shapes.text();
      break;
    }
    out << "</g>\n";
    const std::size_t unlabelled = write_labels(out);
    write_margins(out, write_strays(out), unlabelled);
    if (keys > 0)
      write_fault_marks(out, plan_.region().report(), canvas_, canvas_.size().y + footer + 2);
    (out << "</svg>\n").drain();
  }

 private:
  [[nodiscard]] bool is_district(UnitId group) const { return group.value < plan_.num_districts(); }
  [[nodiscard]] double pixels_across(double area) const {
    return std::sqrt(area) * canvas_.scale();
  }

  void write_shapes(Output& out, double coarseness) const {
    out << R"svg(<g transform="scale(.1)" fill-rule="evenodd">)svg" << '\n';
    for (const UnitId group : districts_.unit_ids()) write_fill(out, group, 0.4 * coarseness);
    write_arcs(out << R"(<g fill="none" stroke="#000" stroke-opacity=".4" stroke-width="4">)",
               map_.dcel, 0.6 * coarseness, [&](UnitId a, UnitId b) {
                 return b != UnitId::EXTERIOR && plan_.district(a) == plan_.district(b) &&
                        pixels_across(std::min(map_.areas[a.value], map_.areas[b.value])) >=
                            2.5 * coarseness;
               });
    if (!options_.lines.empty()) {
      write_arcs(
          out << R"(<g fill="none" stroke="#fff" stroke-width="22" stroke-linecap="round" stroke-opacity=".9">)",
          map_.dcel, 0.6 * coarseness, [&](UnitId a, UnitId b) {
            return b != UnitId::EXTERIOR && options_.lines[a.value] != options_.lines[b.value];
          });
    }
    write_arcs(out << R"(<g fill="none" stroke="#222" stroke-width="9" stroke-linecap="round">)",
               Access::data(districts_).map->dcel, 0.4 * coarseness,
               [](UnitId /*a*/, UnitId /*b*/) { return true; });
    out << "</g>\n";
  }

  void write_fill(Output& out, UnitId group, double step) const {
    Output path;
    for (const LineString& ring : districts_.boundary(group)) {
      if (const Ring pixels = canvas_.trace(ring, step); pixels.size() > 3)
        write_path(path, std::span(pixels).first(pixels.size() - 1), true);
    }
    if (path.text().empty()) return;
    out << R"(<path fill=")"
        << (is_district(group) ? colour_code(colours_[group.value]) : blank_colour) << R"(" d=")"
        << path.text() << "\"/>\n";
  }

  /// Fills and closes a group with the arcs for which `wanted(lower unit, higher unit)` holds.
  template <class Wanted>
  void write_arcs(Output& out, const Dcel& dcel, double step, Wanted wanted) const {
    out << R"(<path d=")";
    for (Index arc = 0; arc < dcel.arcs.size(); ++arc) {
      const UnitId left = dcel.left(along(arc));
      const UnitId right = dcel.right(along(arc));
      if (!wanted(std::min(left, right), std::max(left, right))) continue;
      const Ring pixels = canvas_.trace(dcel.arcs[arc], step);
      if (!intersects(box_of(pixels), canvas_.view())) continue;
      if (pixels.size() > 2 || norm(pixels.back() - pixels.front()) > step / 2)
        write_path(out, pixels, false);
    }
    out << "\"/></g>\n";
  }

  /// Rings the stray pieces above the labels, which must hide none. Returns how many there are.
  std::size_t write_strays(Output& out) const {
    const std::vector<DistrictPiece> strays = stray_pieces(plan_);
    for (const DistrictPiece& piece :
         std::span(strays).first(std::min(strays.size(), most_rings))) {
      const Coord at = canvas_(plan_.region().interior_point(piece.largest_unit));
      if (contains(canvas_.view(), at)) write_ring(out, at);
    }
    return strays.size();
  }

  static void write_ring(Output& out, Coord at) {
    out << R"(<circle cx=")" << rounded(at.x) << R"(" cy=")" << rounded(at.y)
        << R"(" r="6" fill="none" stroke="#c00" stroke-width="1.6"/>)" << '\n';
  }

  /// Returns how many of the districts in view have none.
  std::size_t write_labels(Output& out) const {
    std::vector<Anchor> anchors;
    for (const DistrictId d : plan_.district_ids()) {
      if (const auto anchor = anchor_of(d)) anchors.push_back(*anchor);
    }
    std::ranges::sort(anchors, {}, [](const Anchor& a) { return std::pair(-a.room, a.district); });
    std::vector<Label> labels;
    for (const Anchor& anchor : std::span(anchors).first(std::min(anchors.size(), most_labels)))
      labels.push_back(label_at(anchor));
    const LabelLayout layout(labels, canvas_.view());
    layout.write(out);
    return anchors.size() - layout.num_placed();
  }

  /// In the middle of the district, or if that is out of view, of the largest of its units in view.
  [[nodiscard]] std::optional<Anchor> anchor_of(DistrictId d) const {
    if (plan_.area(d) == 0) return std::nullopt;
    const auto in_view = [&](Coord p) { return contains(canvas_.view(), canvas_(p)); };
    const Ruler ruler{Surface(map_.metric)};
    const MultiPolygon shape = districts_.geometry(UnitId{d.value});
    Coord place = interior_point(shape, ruler);
    if (!in_view(place)) {
      const auto area_in_view = [&](UnitId unit) {
        return in_view(map_.centroids[unit.value]) ? map_.areas[unit.value] : 0;
      };
      place = plan_.region().interior_point(std::ranges::max(plan_.units(d), {}, area_in_view));
      if (!in_view(place)) return std::nullopt;
    }
    double room = 0;
    for (const Polygon& polygon : shape)
      room = std::max(room, clearance(polygon, place, ruler.scale_at(place.y)));
    return Anchor{d, canvas_(place), room};
  }

  [[nodiscard]] Label label_at(const Anchor& anchor) const {
    const DistrictId d = anchor.district;
    std::vector<Ring> outline;
    for (const LineString& ring : districts_.boundary(UnitId{d.value}))
      outline.push_back(canvas_.trace(ring, 0.4));
    return {
        clipped(d.value < options_.labels.size() ? options_.labels[d.value] : fmt::to_string(d)),
        colour_code(colours_[d.value]), anchor.pixel, std::move(outline)};
  }

  static std::string clipped(const std::string& label) {
    if (label.size() <= longest_label) return label;
    return Decoder("UTF-8")(label.substr(0, longest_label - 3)) + "...";
  }

  void write_margins(Output& out, std::size_t strays, std::size_t unlabelled) const {
    if (!options_.title.empty())
      (out << R"(<text x="20" y="34" font-size="20" font-weight="bold">)").xml(options_.title)
          << "</text>\n";
    const double y = canvas_.size().y + 10;
    const auto write_key = [&](double x, const std::string& text) {
      out << R"(<text x=")" << rounded(x) << R"(" y=")" << y + 4 << R"(" font-size="12">)" << text
          << "</text>\n";
    };
    const double power = std::pow(10, std::floor(std::log10(100 / canvas_.scale())));
    const double length = power * (power * canvas_.scale() <= 20 ? 5 : 1) *
                          (power * canvas_.scale() > 20 && power * canvas_.scale() <= 50 ? 2 : 1);
    out << R"(<path d="M20 )" << y - 4 << "v8v-4h" << rounded(length * canvas_.scale())
        << R"(v-4v8" fill="none" stroke="#222"/>)" << '\n';
    const std::string in_meters =
        length >= 1000 ? fmt::format("{:g} km", length / 1000) : fmt::format("{:g} m", length);
    write_key(28 + length * canvas_.scale(),
              map_.metric == Metric::planar ? fmt::format("{:g} units", length) : in_meters);
    double x = 210;
    if (plan_.num_districts() > 0 && plan_.area(DistrictId::UNASSIGNED) > 0) {
      out << R"(<rect x=")" << x - 6 << R"(" y=")" << y - 6
          << R"(" width="12" height="12" stroke="#222" fill=")" << blank_colour << "\"/>\n";
      write_key(x + 12, "unassigned");
      x += 110;
    }
    if (unlabelled > 0) {
      write_key(x, counted(unlabelled, "label") + " left out");
      x += 130;
    }
    if (strays == 0) return;
    write_ring(out, {x, y});
    write_key(x + 12, counted(strays, "stray piece") +
                          (strays > most_rings ? fmt::format(" ({} ringed)", most_rings) : ""));
  }

  const Plan& plan_;
  const DrawOptions& options_;
  const PlanarMap& map_;
  Canvas canvas_;
  Region districts_;
  std::vector<std::size_t> colours_;
};

}  // namespace

void write_svg(std::ostream& out, const Plan& plan, const DrawOptions& options) {
  if (!options.lines.empty()) (void)count_districts(options.lines, plan.region().num_units(), 0);
  Picture(plan, options).write(out);
}

void write_svg(std::ostream& out, const Region& region, const DrawOptions& options) {
  write_svg(out, Plan(region, std::vector(region.num_units(), DistrictId::UNASSIGNED)), options);
}

}  // namespace geograph
