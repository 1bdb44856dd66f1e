#include "figure.hpp"

#include <array>
#include <ostream>

#include "geograph/detail/geometry/plane.hpp"
#include "geograph/io.hpp"

namespace geograph::test {
namespace {

using detail::operator+;  // NOLINT(misc-unused-using-decls)
using detail::operator-;  // NOLINT(misc-unused-using-decls)
using detail::operator*;  // NOLINT(misc-unused-using-decls)

constexpr double margin = 10;
constexpr double caption_line = 17;

std::string path_through(std::span<const Coord> pixels) {
  std::string path;
  for (const Coord p : pixels)
    path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', p.x, p.y);
  return path;
}

Coord direction(Coord from, Coord to) { return (to - from) * (1 / detail::norm(to - from)); }
/// On the screen, where y points down.
Coord left_of(Coord heading) { return {heading.y, -heading.x}; }

}  // namespace

std::string_view colour_of(std::size_t number) {
  constexpr std::array colours{"#e69f00", "#56b4e9", "#009e73", "#cc79a7", "#f0e442", "#0072b2"};
  return colours[number % colours.size()];
}

std::string letter_of(UnitId unit) { return {static_cast<char>('A' + unit.value)}; }

Panel::Panel(const Rect& view, std::vector<std::string> caption)
    : view_(view), caption_(std::move(caption)) {}

Coord Panel::to_pixel(Coord p) const {
  const Coord extent = detail::extent(view_);
  const double scale = std::min((size.x - 2 * margin) / extent.x, (size.y - 2 * margin) / extent.y);
  return size * 0.5 + detail::scaled(p - detail::center(view_), {scale, -scale});
}

std::vector<Coord> Panel::to_pixels(std::span<const Coord> points) const {
  std::vector<Coord> pixels;
  for (const Coord p : points) pixels.push_back(to_pixel(p));
  return pixels;
}

void Panel::fill(const MultiPolygon& shape, std::string_view colour) {
  for (const Polygon& polygon : shape) {
    std::string path = path_through(to_pixels(polygon.exterior)) + 'z';
    for (const Ring& hole : polygon.interiors) path += path_through(to_pixels(hole)) + 'z';
    elements_ += fmt::format(R"(<path d="{}" fill="{}" fill-opacity=".5" stroke="{}"/>{})", path,
                             colour, ink, '\n');
  }
}

void Panel::line(std::span<const Coord> points, std::string_view colour, double width) {
  elements_ += fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="{}"/>{})",
                           path_through(to_pixels(points)), colour, width, '\n');
}

void Panel::arrow(std::span<const Coord> points, std::string_view colour) {
  constexpr double offset = 3.5;
  constexpr double inset = 8;
  const std::vector<Coord> on = to_pixels(points);
  const Coord first = direction(on[0], on[1]);
  const Coord last = direction(on[on.size() - 2], on.back());
  std::vector beside{on[0] + first * inset + left_of(first) * offset};
  for (std::size_t i = 1; i + 1 < on.size(); ++i) {
    const Coord before = left_of(direction(on[i - 1], on[i]));
    const Coord after = left_of(direction(on[i], on[i + 1]));
    beside.push_back(on[i] + (before + after) * (offset / (1 + detail::dot(before, after))));
  }
  const Coord tip = on.back() - last * inset + left_of(last) * offset;
  beside.insert(beside.end(), {tip, tip - last * 6 + left_of(last) * 4});
  elements_ += fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="1.8"/>{})",
                           path_through(beside), colour, '\n');
}

void Panel::dot(Coord at, double radius, std::string_view colour) {
  elements_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}"/>{})",
                           to_pixel(at).x, to_pixel(at).y, radius, colour, '\n');
}

void Panel::ring(Coord at) {
  elements_ += fmt::format(
      R"(<circle cx="{:.1f}" cy="{:.1f}" r="7" fill="none" stroke="{}" stroke-width="1.8"/>{})",
      to_pixel(at).x, to_pixel(at).y, accent, '\n');
}

void Panel::text(Coord at, std::string_view words, std::string_view colour) {
  elements_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" dy=".35em" fill="{}">{}</text>{})",
                           to_pixel(at).x, to_pixel(at).y, colour, words, '\n');
}

std::string Panel::svg(double left) const {
  // An inner picture clips what is outside the view.
  std::string svg = fmt::format(R"(<svg x="{}" width="{}" height="{}">{}{}</svg>{})", left, size.x,
                                size.y, '\n', elements_, '\n');
  double y = size.y;
  for (const std::string& line : caption_) {
    y += caption_line;
    svg += fmt::format(R"(<text x="{}" y="{}" fill="{}">{}</text>{})", left + size.x / 2, y, ink,
                       line, '\n');
  }
  return svg;
}

void write_figure(const std::filesystem::path& path, const std::vector<Panel>& panels) {
  const double stride = Panel::size.x + 2 * margin;
  const auto lines = std::ranges::max(panels, {}, &Panel::num_caption_lines).num_caption_lines();
  io::write_file(path, [&](std::ostream& out) {
    out << fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
        R"(font-family="Helvetica,Arial,sans-serif" font-size="13" text-anchor="middle" )"
        R"(fill-rule="evenodd" stroke-linejoin="round">{2})"
        R"(<rect width="100%" height="100%" fill="#fff"/>{2})",
        stride * static_cast<double>(panels.size()),
        Panel::size.y + caption_line * static_cast<double>(lines) + margin, '\n');
    for (std::size_t i = 0; i < panels.size(); ++i)
      out << panels[i].svg(margin + stride * static_cast<double>(i));
    out << "</svg>\n";
  });
}

}  // namespace geograph::test
