/// \file
/// The shapes that a Region is built from.
#pragma once

#include <cstddef>
#include <iterator>
#include <ranges>
#include <type_traits>

#include "geograph/detail/base/access.hpp"
#include "geograph/detail/base/compiler.hpp"
#include "geograph/detail/base/flat_shapes.hpp"
#include "geograph/detail/base/movable.hpp"
#include "geograph/geometry.hpp"
#include "geograph/ids.hpp"

namespace geograph {

/// Takes the rings of one shape from `ShapeTraits::write`. A ring is any input range of `Coord`,
/// open or closed, wound either way. Each call is O(its points), amortised.
class ShapeWriter {
 public:
  /// Starts a polygon.
  template <RangeOf<Coord> Points = std::initializer_list<Coord>>
  void shell(Points&& points) {
    flat_.close_polygon();
    flat_.add_ring(points);
  }
  /// Adds a hole to the last polygon; with no `shell` before it, it is taken for one.
  template <RangeOf<Coord> Points = std::initializer_list<Coord>>
  void hole(Points&& points) {
    flat_.add_ring(points);
  }

 private:
  friend class Shapes;
  explicit ShapeWriter(detail::FlatShapes& flat) : flat_(flat) {}

  detail::FlatShapes& flat_;
};

/// Specialise this to make a type of your own a unit's shape. It needs
/// `static void write(const T&, ShapeWriter&)`. With `static std::size_t count_points(const T&)`
/// too, the memory for a vector of them is taken in one piece.
template <class T>
struct ShapeTraits;

/// A polygon is a shape.
template <>
struct ShapeTraits<Polygon> {
  /// Writes the shell and then the holes. O(points).
  static void write(const Polygon& polygon, ShapeWriter& out) {
    out.shell(polygon.exterior);
    for (const Ring& hole : polygon.interiors) out.hole(hole);
  }
  /// The number of points in all rings. O(rings).
  static std::size_t count_points(const Polygon& polygon) {
    std::size_t count = polygon.exterior.size();
    for (const Ring& hole : polygon.interiors) count += hole.size();
    return count;
  }
};

/// Several polygons are one shape.
template <>
struct ShapeTraits<MultiPolygon> {
  /// Writes each polygon. O(points).
  static void write(const MultiPolygon& shape, ShapeWriter& out) {
    for (const Polygon& polygon : shape) ShapeTraits<Polygon>::write(polygon, out);
  }
  /// The number of points in all rings. O(rings).
  static std::size_t count_points(const MultiPolygon& shape) {
    std::size_t count = 0;
    for (const Polygon& polygon : shape) count += ShapeTraits<Polygon>::count_points(polygon);
    return count;
  }
};

/// `Polygon`, `MultiPolygon`, or a type with `ShapeTraits`; boost_geometry.hpp has those of every
/// Boost.Geometry model of either.
template <class T>
concept Shape = requires(const T& shape, ShapeWriter& out) { ShapeTraits<T>::write(shape, out); };

/// Any input range of shapes.
template <class Range>
concept ShapeRange = std::ranges::input_range<Range> && Shape<std::ranges::range_value_t<Range>>;

/// A sequence of shapes, one a unit, with no allocation for each ring. A `Region` made from an
/// rvalue takes the memory over, and leaves it empty.
class Shapes {
 public:
  /// Yields each shape by value.
  class iterator {
   public:
    /// A copy of one unit's shape.
    using value_type = MultiPolygon;
    /// The distance between two iterators.
    using difference_type = std::ptrdiff_t;

    iterator() = default;
    /// Copies the shape. O(its points).
    MultiPolygon operator*() const { return (*shapes_)[index_]; }
    /// Goes on to the next unit. O(1).
    iterator& operator++() {
      ++index_;
      return *this;
    }
    /// Goes on to the next unit, and returns the place before. O(1).
    iterator operator++(int) { return {shapes_, index_++}; }
    friend bool operator==(const iterator&, const iterator&) = default;

   private:
    friend Shapes;
    iterator(const Shapes* shapes, std::size_t index) : shapes_(shapes), index_(index) {}

    const Shapes* shapes_ = nullptr;
    std::size_t index_ = 0;
  };

  Shapes() = default;

  /// Copies a range of shapes. O(points).
  template <class Range>
    requires(!std::is_same_v<std::remove_cvref_t<Range>, Shapes> && ShapeRange<Range>)
  explicit Shapes(Range&& shapes) {
    using Traits = ShapeTraits<std::ranges::range_value_t<Range>>;
    if constexpr (std::ranges::contiguous_range<Range> &&
                  requires { Traits::count_points(*std::ranges::begin(shapes)); }) {
      std::size_t points = 0;
      for (const auto& shape : shapes) points += Traits::count_points(shape);
      data_.rings.items.reserve(points);
    }
    for (const auto& shape : shapes) push_back(shape);
  }

  /// Adds a unit, or on an exception nothing. O(its points), amortised.
  template <Shape T = MultiPolygon>
  void push_back(const T& shape) {
    try {
      ShapeWriter out(data_);
      ShapeTraits<T>::write(shape, out);
      data_.close_polygon();
      data_.close_unit();
    } catch (...) {
      data_.drop_open_unit();
      throw;
    }
  }

  /// The number of units. O(1).
  [[nodiscard]] std::size_t size() const { return data_.num_units(); }
  /// Whether there are no units. O(1).
  [[nodiscard]] bool empty() const { return size() == 0; }
  /// The number of points in all rings. O(1).
  [[nodiscard]] std::size_t num_points() const { return data_.rings.items.size(); }
  /// A copy of one unit's shape, as it was given. O(its points). Throws std::out_of_range.
  MultiPolygon operator[](std::size_t unit) const;

  /// The first unit. O(1).
  [[nodiscard]] iterator begin() const GEOGRAPH_BORROWED { return {this, 0}; }
  /// The place after the last unit. O(1).
  [[nodiscard]] iterator end() const GEOGRAPH_BORROWED { return {this, size()}; }

 private:
  friend detail::Access;
  detail::ResetByMove<detail::FlatShapes> data_;
};

}  // namespace geograph
