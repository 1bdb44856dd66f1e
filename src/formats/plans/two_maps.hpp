// Giving each unit of one map to a unit of another.
#pragma once

#include "geograph/formats/assignment.hpp"

namespace geograph::detail {

/// `assignment_from_overlay`, whose warnings call the target's units by `noun`.
Assignment assign_by_overlay(const Overlay& overlay, const Map& map, const Map& target,
                             double min_share, std::string_view noun);

}  // namespace geograph::detail
