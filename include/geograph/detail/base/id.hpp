// The one template behind every typed id.
#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace geograph::detail {

/// A position in a flat vector. The limits keep every count within it.
using Index = std::uint32_t;
inline constexpr Index none = 0xFFFFFFFF;
/// The id of a number that no id can hold.
inline constexpr Index unfit = none - 1;

constexpr Index to_index(std::size_t size) { return static_cast<Index>(size); }

// A namespace of its own keeps the rest of `detail` out of a user's unqualified calls on ids.
namespace typed {

template <class Tag>
struct Id {
  Index value = 0;

  constexpr Id() = default;  // NOLINT(bugprone-crtp-*): the tag is only a name.
  /// A number that does not fit becomes an id that is out of range everywhere, rather than
  /// wrapping around to a valid one. The plus lets `bool` and `char` in.
  template <std::integral Number>
  constexpr explicit Id(Number number)
      : value(std::in_range<Index>(+number) ? static_cast<Index>(+number) : unfit) {}

  friend constexpr auto operator<=>(const Id&, const Id&) = default;
  /// Found by Boost's containers.
  friend constexpr std::size_t hash_value(const Id& id) { return id.value; }
};

}  // namespace typed

using typed::Id;

[[noreturn]] void throw_out_of_range(const char* what, std::size_t index, std::size_t count);

inline void check_range(const char* what, std::size_t index, std::size_t count) {
  if (index >= count) [[unlikely]]
    throw_out_of_range(what, index, count);
}

}  // namespace geograph::detail
