// Places labels greedily, so that no two overlap and none seems to name the wrong district.
//
// A label that fits inside its district stays there, wrapped so as to be as large as it can. Any
// other becomes a callout: a tag in the district's colour, with a leader line to a dot in the
// district. It tries places on ever wider circles around that dot, away from the other dots first,
// and takes the first at which it hides no label, leader or other district's anchor. If it finds
// none, it is left out. Near tags would wall a city's other districts in, so the first circle is
// wider in a cluster. On a crowded map there are no callouts. Each place is tested against all
// earlier labels.
#pragma once

#include <numbers>

#include "formats/pictures/text_block.hpp"
#include "formats/writers/output.hpp"
#include "geograph/detail/geometry/plane.hpp"

namespace geograph::detail {

/// All lengths here are in pixels.
struct Label {
  std::string text;
  /// The colour of its district.
  std::string colour;
  /// A point well inside the district, and the district's closed rings.
  Coord anchor;
  std::vector<Ring> outline;
};

/// The factor by which a box with half-sides `half` can grow around `centre` before it meets the
/// segment from `a` to `b`. In the box's own units that is the Chebyshev distance, which is least
/// at an end of the segment or where it crosses a diagonal.
inline double room_before(Coord a, Coord b, Coord centre, Coord half) {
  const Coord to_box{1 / half.x, 1 / half.y};
  a = scaled(a - centre, to_box);
  b = scaled(b - centre, to_box);
  const auto distance = [](Coord p) { return std::max(std::abs(p.x), std::abs(p.y)); };
  double least = std::min(distance(a), distance(b));
  for (const double slope : {1.0, -1.0}) {
    const double above_a = a.y - slope * a.x;
    const double above_b = b.y - slope * b.x;
    if ((above_a < 0) != (above_b < 0))
      least = std::min(least, distance(between(a, b, above_a / (above_a - above_b))));
  }
  return least;
}

class LabelLayout {
 public:
  /// Earlier labels get the better places. They must outlive the layout.
  LabelLayout(std::span<const Label> labels, const Rect& view) : labels_(labels), view_(view) {
    std::vector<const Label*> waiting;
    for (const Label& label : labels) {
      if (!place_inside(label)) waiting.push_back(&label);
    }
    if (labels.size() > most_labels_with_callouts) return;
    for (const Label* label : waiting) place_callout(*label, waiting);
  }

  [[nodiscard]] std::size_t num_placed() const { return inside_.size() + callouts_.size(); }

  void write(Output& out) const {
    // White under the black shows a leader against every colour, and against the borders.
    write_leaders(out, "#fff", 3.4);
    write_leaders(out, "#000", 1.4);
    out << R"(<g text-anchor="middle" font-weight="bold">)" << '\n';
    for (const Placed& one : inside_) {
      // The halo is a copy underneath, as not every viewer knows paint-order.
      write_text(
          out, one,
          fmt::format(R"( fill="#fff" stroke="#fff" stroke-width="{:.1f}" aria-hidden="true")",
                      one.size / 5));
      write_text(out, one, "");
    }
    for (const Placed& one : callouts_) {
      write_tag(out, one);
      write_text(out, one, "");
    }
    out << "</g>\n";
  }

 private:
  /// Font sizes. The least can still be read in print, and the greatest is about the title's.
  static constexpr double least_size = 9;
  static constexpr double greatest_size = 22;
  static constexpr double callout_size = 10;
  /// Between a label and its district's border, in ems. It holds the halo.
  static constexpr double border_margin = 0.15;
  /// A name takes another line only if that makes it this much larger.
  static constexpr double gain_for_a_line = 1.2;
  /// This allows any state's senate or delegation to Congress. With more districts, the callouts
  /// would hide what they point to.
  static constexpr std::size_t most_labels_with_callouts = 100;
  /// A callout is wrapped if it is wider than this many ems.
  static constexpr double widest_callout = 10;
  /// A shorter leader is hidden by its dot, and a longer one is hard to follow.
  static constexpr int shortest_leader = 8;
  static constexpr int longest_leader = 120;
  /// Callouts whose anchors are nearer than about a tag's width compete for places.
  static constexpr double cluster_radius = 30;
  /// Each other callout in a cluster lengthens a leader by this, which makes room for about one
  /// more tag on the circle around the cluster.
  static constexpr int leader_per_neighbour = 4;
  /// Between a tag's text and its edge, and between that and anything else.
  static constexpr Coord padding{2, 1.5};

  struct Placed {
    const Label* label;
    TextBlock block;
    double size;
    Rect box;

    /// Where a callout's leader meets its tag.
    [[nodiscard]] Coord leader_end() const {
      return {std::clamp(label->anchor.x, box.min.x, box.max.x),
              std::clamp(label->anchor.y, box.min.y, box.max.y)};
    }
    [[nodiscard]] bool leader_meets(const Rect& other) const {
      return room_before(label->anchor, leader_end(), center(other), extent(other) * 0.5) <= 1;
    }
  };

  /// The greatest font size at which a block at the anchor is inside the district and in view.
  [[nodiscard]] double size_that_fits(const Label& label, const TextBlock& block) const {
    const Coord half = block.half_size() + Coord{border_margin, border_margin};
    const Coord before = label.anchor - view_.min;
    const Coord after = view_.max - label.anchor;
    double size = std::min({greatest_size, std::min(before.x, after.x) / half.x,
                            std::min(before.y, after.y) / half.y});
    for (const Ring& ring : label.outline) {
      for (std::size_t i = 1; i < ring.size(); ++i)
        size = std::min(size, room_before(ring[i - 1], ring[i], label.anchor, half));
    }
    return std::floor(size);
  }

  /// Districts do not overlap, so nor do the labels that are inside them.
  bool place_inside(const Label& label) {
    std::optional<Placed> best;
    for (TextBlock& block : wrappings_of(label.text)) {
      const double size = size_that_fits(label, block);
      if (size < (best ? best->size * gain_for_a_line : least_size)) continue;
      const Rect box = padded({label.anchor, label.anchor}, block.half_size() * size);
      best = Placed{&label, std::move(block), size, box};
    }
    if (best) inside_.push_back(std::move(*best));
    return best.has_value();
  }

  /// The angle that leads away from the anchors around a label's own, and the length of leader
  /// that leaves room for all their tags.
  static std::pair<double, int> way_out(const Label& label, std::span<const Label* const> waiting) {
    Coord outward;
    int leader = shortest_leader;
    for (const Label* other : waiting) {
      const Coord away = label.anchor - other->anchor;
      if (other == &label || norm(away) > cluster_radius) continue;
      outward = outward + away;
      leader += leader_per_neighbour;
    }
    return {std::atan2(outward.y, outward.x), std::min(leader, longest_leader * 3 / 4)};
  }

  void place_callout(const Label& label, std::span<const Label* const> waiting) {
    const auto [first_angle, first_leader] = way_out(label, waiting);
    constexpr int directions = 36;
    constexpr int step = 4;
    std::vector<TextBlock> blocks = wrappings_of(label.text);
    const auto narrow = std::find_if(blocks.begin(), blocks.end() - 1, [](const TextBlock& block) {
      return 2 * block.half_size().x <= widest_callout;
    });
    Placed callout{&label, std::move(*narrow), callout_size, {}};
    const Coord half = callout.block.half_size() * callout_size + padding;
    for (int leader = first_leader; leader <= longest_leader; leader += step) {
      for (int i = 0; i < directions; ++i) {
        const int turns = i % 2 == 0 ? i / 2 : -(i + 1) / 2;
        const double angle = first_angle + 2 * std::numbers::pi * turns / directions;
        const Coord at =
            label.anchor + scaled({std::cos(angle), std::sin(angle)}, half + Coord{1, 1} * leader);
        callout.box = padded({at, at}, half);
        if (norm(callout.leader_end() - label.anchor) < shortest_leader || !is_free(callout))
          continue;
        callouts_.push_back(std::move(callout));
        return;
      }
    }
  }

  [[nodiscard]] bool is_free(const Placed& callout) const {
    const Rect taken = padded(callout.box, padding);
    const auto hides_anchor = [&](const Label& other) { return contains(taken, other.anchor); };
    const auto meets_label = [&](const Placed& other) {
      return intersects(taken, other.box) || callout.leader_meets(other.box);
    };
    const auto meets_callout = [&](const Placed& other) {
      return meets_label(other) || other.leader_meets(taken);
    };
    return contains(view_, callout.box) && std::ranges::none_of(labels_, hides_anchor) &&
           std::ranges::none_of(inside_, meets_label) &&
           std::ranges::none_of(callouts_, meets_callout);
  }

  void write_leaders(Output& out, std::string_view colour, double width) const {
    if (callouts_.empty()) return;
    out << fmt::format(R"(<g fill="{0}" stroke="{0}" stroke-width="{1}">)", colour, width) << '\n';
    for (const Placed& one : callouts_) {
      const Coord from = one.label->anchor;
      out << fmt::format(R"(<circle cx="{0:.1f}" cy="{1:.1f}" r="1.1"/>)"
                         R"(<path d="M{0:.1f} {1:.1f}L{2:.1f} {3:.1f}"/>)",
                         from.x, from.y, one.leader_end().x, one.leader_end().y)
          << '\n';
    }
    out << "</g>\n";
  }

  static void write_tag(Output& out, const Placed& one) {
    out << fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="3" )"
                       R"(fill="{}" stroke="#000"/>)",
                       one.box.min.x, one.box.min.y, extent(one.box).x, extent(one.box).y,
                       one.label->colour)
        << '\n';
  }

  static void write_text(Output& out, const Placed& one, std::string_view paint) {
    const double x = center(one.box).x;
    const double top = center(one.box).y - one.block.half_size().y * one.size;
    out << fmt::format(R"(<text x="{:.1f}" y="{:.1f}" dy=".35em" font-size="{:.1f}"{}>)", x,
                       top + line_height * one.size / 2, one.size, paint);
    out.xml(one.block.lines[0]);
    for (const std::string& line : std::span(one.block.lines).subspan(1)) {
      out << fmt::format(R"(<tspan x="{:.1f}" dy="{}em">)", x, line_height);
      out.xml(line) << "</tspan>";
    }
    out << "</text>\n";
  }

  std::span<const Label> labels_;
  Rect view_;
  std::vector<Placed> inside_;
  std::vector<Placed> callouts_;
};

}  // namespace geograph::detail
