// NumPy arrays, in and out. In them, -1 stands for no unit and for no district.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "geograph/geometry.hpp"
#include "geograph/ids.hpp"

namespace geograph::python {

namespace nb = nanobind;

template <class T>
using Vector = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
template <class T>
using Matrix = nb::ndarray<const T, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Points = nb::ndarray<const double, nb::shape<-1, 2>, nb::c_contig, nb::device::cpu>;

template <class T>
std::span<const T> span_of(const Vector<T>& array) {
  return {array.data(), array.size()};
}

inline std::span<const Coord> span_of(const Points& points) {
  static_assert(sizeof(Coord) == 2 * sizeof(double));
  return {reinterpret_cast<const Coord*>(points.data()), points.shape(0)};
}

/// The array takes the memory over. Points become rows of two.
template <class T>
nb::object to_numpy(std::vector<T> values) {
  auto owned = std::make_unique<std::vector<T>>(std::move(values));
  const std::vector<T>& kept = *owned;
  const nb::capsule owner(
      owned.get(), [](void* vector) noexcept { delete static_cast<std::vector<T>*>(vector); });
  void* const data = owned.release()->data();
  if constexpr (std::is_same_v<T, Coord>) {
    return nb::ndarray<nb::numpy, double>(data, {kept.size(), 2}, owner).cast();
  } else {
    return nb::ndarray<nb::numpy, T>(data, {kept.size()}, owner).cast();
  }
}

/// An array of `value(item)` for each item.
template <class T, class Range, class Value>
nb::object column_of(const Range& items, Value value) {
  std::vector<T> values;
  values.reserve(std::ranges::size(items));
  for (const auto& item : items) values.push_back(static_cast<T>(std::invoke(value, item)));
  return to_numpy(std::move(values));
}

/// EXTERIOR and UNASSIGNED become -1.
inline constexpr auto number_of = [](auto id) { return static_cast<std::int32_t>(id.value); };

inline std::vector<UnitId> to_units(const Vector<std::int64_t>& numbers) {
  std::vector<UnitId> units;
  units.reserve(numbers.size());
  for (const std::int64_t number : span_of(numbers)) units.emplace_back(number);
  return units;
}

}  // namespace geograph::python
