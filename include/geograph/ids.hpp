/// \file
/// The typed ids of units and districts.
#pragma once

#include <fmt/format.h>

#include <concepts>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <ranges>
#include <utility>
#include <vector>
#include <version>

#include "geograph/detail/base/id.hpp"
#include "geograph/detail/base/id_text.hpp"

#ifdef __cpp_lib_format
#include <format>
#endif

namespace geograph {

/// A unit's position in the input, from 0, as the 32-bit member `value`. It is made from any
/// integer, as in `UnitId{3}`, and is ordered, hashable and formattable.
struct UnitId : detail::Id<UnitId> {
  using Id::Id;
  /// Owns the outside and every gap. Not a valid argument unless a call says so.
  static const UnitId EXTERIOR;
};
inline constexpr UnitId UnitId::EXTERIOR{detail::none};

/// A district of a plan, from 0, as the 32-bit member `value`. It is made from any integer, as in
/// `DistrictId{3}`, and is ordered, hashable and formattable.
struct DistrictId : detail::Id<DistrictId> {
  using Id::Id;
  /// Where a unit is when it is in no district.
  static const DistrictId UNASSIGNED;
};
inline constexpr DistrictId DistrictId::UNASSIGNED{detail::none};

/// Two units. Where the library returns one, the lower id comes first.
using UnitPair = std::pair<UnitId, UnitId>;

/// Any input range whose elements convert to `T`.
template <class Range, class T>
concept RangeOf = std::ranges::input_range<Range> &&
                  std::convertible_to<std::ranges::range_reference_t<Range>, T>;

/// A plan of plain integers, in which the districts are counted from `first`. A number below that,
/// such as -1, or 0 where they start at 1, is UNASSIGNED. O(numbers).
template <std::ranges::input_range Numbers = std::initializer_list<int>>
  requires std::integral<std::ranges::range_value_t<Numbers>>
[[nodiscard]] std::vector<DistrictId> to_districts(Numbers&& numbers, unsigned first = 0) {
  std::vector<DistrictId> districts;
  if constexpr (std::ranges::sized_range<Numbers>) districts.reserve(std::ranges::size(numbers));
  for (const std::ranges::range_value_t<Numbers> number : numbers) {
    districts.push_back(std::cmp_less(+number, first)
                            ? DistrictId::UNASSIGNED
                            : DistrictId{static_cast<std::uint64_t>(+number) - first});
  }
  return districts;
}

/// Writes the id's number, or `EXTERIOR` or `UNASSIGNED`. So does `{}` in fmt and std::format; with
/// a specification, such as `{:d}`, they always write the number.
template <class Traits, detail::PublicId Id>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, Id id) {
  return id.value == detail::none ? out << detail::name_of_none<Id> : out << id.value;
}

}  // namespace geograph

/// \cond
template <geograph::detail::PublicId Id>
struct std::hash<Id> {
  std::size_t operator()(Id id) const noexcept { return id.value; }
};

template <geograph::detail::PublicId Id>
struct fmt::formatter<Id, char> : geograph::detail::IdFormatter<fmt::formatter<std::uint32_t>> {};

#ifdef __cpp_lib_format
template <geograph::detail::PublicId Id>
struct std::formatter<Id, char> : geograph::detail::IdFormatter<std::formatter<std::uint32_t>> {};
#endif
/// \endcond
