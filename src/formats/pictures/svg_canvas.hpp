// Turns a map's coordinates into short SVG paths. Points are projected to the equal-area plane at
// the centre of the view, and thinned by radial distance. A run of points that are all beyond one
// edge of the picture is cut down to its ends.
#pragma once

#include "formats/writers/output.hpp"
#include "geograph/detail/dcel/planar_map.hpp"
#include "geograph/detail/geometry/equal_area.hpp"

namespace geograph::detail {

/// Fits some lines, in true proportions, into the picture below a heading.
class Canvas {
 public:
  static constexpr double side = 1000;
  static constexpr double margin = 20;

  Canvas(const PlanarMap& map, const MultiLineString& focus, double heading)
      : plane_(map.metric, middle(map.metric, focus)), heading_(heading) {
    Rect box = empty_box;
    for (const LineString& line : focus) plane_.project(line, [&](Coord p) { expand(box, p); });
    if (box.empty()) box = {{0, 0}, {1, 1}};
    // Closer than this, the far side of the map would be beyond counting in pixels.
    const double closest = map.bounds_all.empty() ? 0 : 1e-9 * norm(extent(map.bounds_all));
    scale_ = side / std::max({extent(box).x, extent(box).y, closest, 1e-290});
    size_ = {std::ceil(std::max(extent(box).x * scale_, side / 2) + 2 * margin),
             std::ceil(extent(box).y * scale_ + 2 * margin + heading)};
    centre_ = center(box);
    shift_ = {size_.x / 2, (size_.y + heading) / 2};
  }

  /// In pixels.
  [[nodiscard]] Coord size() const { return size_; }
  /// Where the map may be drawn.
  [[nodiscard]] Rect view() const {
    return {{0, heading_ > 0 ? heading_ + margin / 2 : 0}, size_ - Coord{0, margin / 2}};
  }
  /// Pixels to the region's unit of length.
  [[nodiscard]] double scale() const { return scale_; }
  Coord operator()(Coord p) const { return to_pixel(plane_(p)); }

  /// The line in pixels, without the points that are within `step` of the last one kept, or
  /// that make no difference in the picture.
  [[nodiscard]] Ring trace(std::span<const Coord> line, double step) const {
    Ring pixels;
    plane_.project(line, [&](Coord p) {
      p = to_pixel(p);
      if (pixels.size() > 1 && (sides_passed(p) & sides_passed(pixels.back()) &
                                sides_passed(pixels[pixels.size() - 2])) != 0)
        pixels.pop_back();
      if (pixels.empty() || dot(p - pixels.back(), p - pixels.back()) >= step * step)
        pixels.push_back(p);
    });
    if (const Coord last = (*this)(line.back()); last != pixels.back()) pixels.push_back(last);
    return pixels;
  }

 private:
  static Coord middle(Metric metric, const MultiLineString& focus) {
    UnwrappedBounds bounds;
    for (const LineString& line : focus) {
      for (const Coord p : line) bounds.add(p);
    }
    return focus.empty() ? Coord{} : center(bounds.get(metric));
  }
  /// A bit for each edge of the picture that a pixel is well beyond.
  [[nodiscard]] unsigned sides_passed(Coord p) const {
    return (p.x < -margin ? 1U : 0U) | (p.y < -margin ? 2U : 0U) |
           (p.x > size_.x + margin ? 4U : 0U) | (p.y > size_.y + margin ? 8U : 0U);
  }
  [[nodiscard]] Coord to_pixel(Coord p) const {
    return shift_ + scaled(p - centre_, {scale_, -scale_});
  }

  EqualAreaPlane plane_;
  double heading_;
  double scale_ = 1;
  Coord centre_;
  Coord shift_;
  Coord size_;
};

/// Writes path data in tenths of a pixel, each point relative to the last.
inline void write_path(Output& out, std::span<const Coord> pixels, bool closed) {
  long x = 0;
  long y = 0;
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const long dx = std::lround(pixels[i].x * 10) - x;
    const long dy = std::lround(pixels[i].y * 10) - y;
    if (i < 2 || dx >= 0) out << "Ml "[std::min<std::size_t>(i, 2)];
    out << dx << (dy < 0 ? "" : " ") << dy;
    x += dx;
    y += dy;
  }
  if (closed) out << 'z';
}

}  // namespace geograph::detail
