#include "ragged.hpp"

#include <nanobind/stl/tuple.h>

#include <algorithm>
#include <stdexcept>

#include "gil.hpp"

namespace geograph::python {
namespace {

using Starts = std::span<const std::int64_t>;

void check_starts(Starts starts, std::size_t num_items) {
  if (starts.empty() || starts[0] != 0 || !std::ranges::is_sorted(starts) ||
      std::cmp_not_equal(starts.back(), num_items))
    throw std::invalid_argument("the offsets of the shapes are out of order");
}

std::span<const Coord> between(std::span<const Coord> points, std::int64_t first,
                               std::int64_t last) {
  return {points.begin() + first, points.begin() + last};
}

/// Hands out the units of one batch after another.
class BatchReader {
 public:
  explicit BatchReader(const nb::iterable& batches) : batches_(nb::iter(batches)) {}

  void write_next(ShapeWriter& out) {
    while (unit_ + 1 >= unit_starts_.size()) read_batch();
    for (auto i = unit_starts_(unit_); i < unit_starts_(unit_ + 1); ++i) {
      const auto ring = between(span_of(points_), ring_starts_(i), ring_starts_(i + 1));
      is_shell_(i) ? out.shell(ring) : out.hole(ring);
    }
    ++unit_;
  }

 private:
  void read_batch() {
    std::tie(points_, ring_starts_, is_shell_, unit_starts_) =
        nb::cast<std::tuple<Points, Vector<std::int64_t>, Vector<bool>, Vector<std::int64_t>>>(
            call_python(batches_.attr("__next__")));
    check_starts(span_of(ring_starts_), points_.shape(0));
    check_starts(span_of(unit_starts_), ring_starts_.size() - 1);
    check_starts(span_of(unit_starts_), is_shell_.size());
    unit_ = 0;
  }

  nb::object batches_;
  Points points_;
  Vector<std::int64_t> ring_starts_;
  Vector<bool> is_shell_;
  Vector<std::int64_t> unit_starts_;
  std::size_t unit_ = 0;
};

/// A unit whose size is known before its points are, so that `Shapes` takes its memory in one
/// piece.
struct PendingUnit {
  BatchReader* reader;
  std::size_t num_points;
};

}  // namespace
}  // namespace geograph::python

template <>
struct geograph::ShapeTraits<geograph::python::PendingUnit> {
  static void write(const python::PendingUnit& unit, ShapeWriter& out) {
    unit.reader->write_next(out);
  }
  static std::size_t count_points(const python::PendingUnit& unit) { return unit.num_points; }
};

namespace geograph::python {

nb::object are_single_rings(const Points& points, const Vector<std::int64_t>& starts) {
  const Starts at = span_of(starts);
  check_starts(at, points.shape(0));
  return column_of<std::uint8_t>(std::views::iota(std::size_t{1}, at.size()), [&](std::size_t i) {
    const auto ring = between(span_of(points), at[i - 1], at[i]);
    return !ring.empty() && ring.front() == ring.back() && std::ranges::count(ring, ring[0]) == 2;
  });
}

Shapes to_shapes(const Vector<std::int64_t>& sizes, const nb::iterable& batches) {
  BatchReader reader(batches);
  std::vector<PendingUnit> units;
  units.reserve(sizes.size());
  for (const std::int64_t size : span_of(sizes))
    units.push_back({&reader, static_cast<std::size_t>(size)});
  return Shapes(units);
}

void Ragged::add_ring(const Ring& ring) {
  points_.insert(points_.end(), ring.begin(), ring.end());
  ring_starts_.push_back(std::ssize(points_));
}

void Ragged::add(const MultiPolygon& shape) {
  for (const Polygon& polygon : shape) {
    add_ring(polygon.exterior);
    for (const Ring& hole : polygon.interiors) add_ring(hole);
    polygon_starts_.push_back(std::ssize(ring_starts_) - 1);
  }
  shape_starts_.push_back(std::ssize(polygon_starts_) - 1);
}

nb::tuple Ragged::to_arrays() && {
  return nb::make_tuple(to_numpy(std::move(points_)), to_numpy(std::move(ring_starts_)),
                        to_numpy(std::move(polygon_starts_)), to_numpy(std::move(shape_starts_)));
}

}  // namespace geograph::python
