// A figure of the manual: a row of small panels, each with a part of a map and a caption.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "support/shapes.hpp"

namespace geograph::test {

inline constexpr std::string_view ink = "#222";
inline constexpr std::string_view accent = "#c00";
inline constexpr std::string_view plain = "#bbb";

/// One of Okabe and Ito's colours, by turns.
std::string_view colour_of(std::size_t number);
/// A for unit 0, B for unit 1, and so on.
std::string letter_of(UnitId unit);

/// Places are in the map's coordinates, and sizes in pixels. Text is written as it is.
class Panel {
 public:
  static constexpr Coord size{300, 190};

  Panel(const Rect& view, std::vector<std::string> caption);

  /// Translucent, so that an overlap shows.
  void fill(const MultiPolygon& shape, std::string_view colour);
  void line(std::span<const Coord> points, std::string_view colour, double width);
  /// Beside the line, on its left.
  void arrow(std::span<const Coord> points, std::string_view colour);
  void dot(Coord at, double radius, std::string_view colour = ink);
  void ring(Coord at);
  void text(Coord at, std::string_view words, std::string_view colour = ink);

  [[nodiscard]] std::size_t num_caption_lines() const { return caption_.size(); }
  [[nodiscard]] std::string svg(double left) const;

 private:
  [[nodiscard]] Coord to_pixel(Coord p) const;
  [[nodiscard]] std::vector<Coord> to_pixels(std::span<const Coord> points) const;

  Rect view_;
  std::vector<std::string> caption_;
  std::string elements_;
};

void write_figure(const std::filesystem::path& path, const std::vector<Panel>& panels);

void draw_concepts(const std::filesystem::path& folder);
/// Throws if a repair does not report the finding that its figure is there to show.
void draw_repairs(const std::filesystem::path& folder);

}  // namespace geograph::test
