// Places labels greedily, so that no two overlap. Those that fit in their districts go first. The
// rest try their own anchor at the least legible size, and then places on ever wider circles around
// it. A label that finds none is left out. Each place is tested against all earlier labels.
#pragma once

#include <numbers>

#include "formats/writers/output.hpp"
#include "geograph/detail/geometry/plane.hpp"

namespace geograph::detail {

struct Label {
  std::string text;
  /// A pixel in its district, and the distance from there to the border.
  Coord anchor;
  double room;
};

/// Labels that fit in their districts stay there, as large as the room allows. Each of the others
/// takes the nearest free place at a legible size, with a line back if it has left its district.
class LabelLayout {
 public:
  LabelLayout(std::span<const Label> labels, const Rect& view) : view_(view) {
    std::vector<const Label*> waiting;
    for (const Label& label : labels) {
      const double size = std::min(std::floor(label.room / norm(half_box(label))), 22.0);
      if (size < least_size || !try_place(label, label.anchor, size)) waiting.push_back(&label);
    }
    std::erase_if(waiting,
                  [&](const Label* label) { return try_place(*label, label->anchor, least_size); });
    for (const Label* label : waiting) place_nearby(*label);
  }

  [[nodiscard]] std::size_t num_placed() const { return placed_.size(); }

  void write(Output& out) const {
    out << R"(<g stroke="#000" stroke-width=".5">)" << '\n';
    for (const Placed& one : placed_) {
      const Coord from = one.label->anchor;
      if (contains(one.box, from)) continue;
      out << fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}"/>)", from.x, from.y,
                         std::clamp(from.x, one.box.min.x, one.box.max.x),
                         std::clamp(from.y, one.box.min.y, one.box.max.y))
          << '\n';
    }
    out << "</g>\n" << R"(<g text-anchor="middle" font-weight="bold">)" << '\n';
    for (const Placed& one : placed_) {
      // The halo is a copy underneath, as not every viewer knows paint-order.
      write_text(
          out, one,
          fmt::format(R"( fill="#fff" stroke="#fff" stroke-width="{:.1f}" aria-hidden="true")",
                      one.size / 5));
      write_text(out, one, "");
    }
    out << "</g>\n";
  }

 private:
  static constexpr double least_size = 9;
  struct Placed {
    const Label* label;
    Rect box;
    double size;
  };

  /// For a font size of 1. Digits are narrower than most letters.
  static Coord half_box(const Label& label) {
    double width = 0.3;
    for (const char c : label.text) width += c >= ' ' && c <= '9' ? 0.7 : 0.8;
    return {width / 2, 0.55};
  }

  static void write_text(Output& out, const Placed& one, std::string_view paint) {
    out << fmt::format(R"(<text x="{:.1f}" y="{:.1f}" dy=".35em" font-size="{:.1f}"{}>)",
                       center(one.box).x, center(one.box).y, one.size, paint);
    out.xml(one.label->text) << "</text>\n";
  }

  bool try_place(const Label& label, Coord at, double size) {
    const Rect box = padded({at, at}, half_box(label) * size);
    if (!contains(view_, box) ||
        std::ranges::any_of(std::views::reverse(placed_),
                            [&](const Placed& other) { return intersects(other.box, box); }))
      return false;
    placed_.push_back({&label, box, size});
    return true;
  }

  void place_nearby(const Label& label) {
    for (int ring = 1; ring <= 16; ++ring) {
      const int places = std::min(6 * ring, 32);
      for (int i = 0; i < places; ++i) {
        const double angle = 2 * std::numbers::pi * i / places;
        if (try_place(label, label.anchor + Coord{std::cos(angle), std::sin(angle)} * (5.0 * ring),
                      least_size))
          return;
      }
    }
  }

  Rect view_;
  std::vector<Placed> placed_;
};

}  // namespace geograph::detail
