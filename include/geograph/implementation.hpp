/// \file
/// The whole core as source, for builds without CMake. Include it in exactly one of your files, and
/// link nothing:
///
///     g++ -std=c++20 -O2 -DNDEBUG -DFMT_HEADER_ONLY -Iinclude main.cpp
///
/// Predicates and sums stay exact under any flags that this file accepts, -march=native among them;
/// it refuses -ffast-math and its parts. Without NDEBUG every map that is built is also validated.
#pragma once

// Boost 1.74 includes headers of its own that it calls deprecated.
#ifndef BOOST_ALLOW_DEPRECATED_HEADERS
#define BOOST_ALLOW_DEPRECATED_HEADERS
#endif

// <windows.h> makes macros of these words. They are put back at the end.
#pragma push_macro("min")
#pragma push_macro("max")
#pragma push_macro("near")
#pragma push_macro("far")
#undef min
#undef max
#undef near
#undef far

#include "geograph/detail/base/strict_math.hpp"
// Only after that check.
#include "geograph/detail/base/pages.ipp"
#include "geograph/detail/base/parallel.ipp"
#include "geograph/detail/base/system.ipp"
#include "geograph/detail/builder/build.ipp"
#include "geograph/detail/geometry/predicates.ipp"
#include "geograph/detail/io/ben_write.ipp"
#include "geograph/detail/io/files.ipp"
#include "geograph/detail/io/gzip.ipp"
#include "geograph/detail/io/native.ipp"
#include "geograph/detail/io/omrp_read.ipp"
#include "geograph/detail/io/omrp_write.ipp"
#include "geograph/detail/io/wkb.ipp"
#include "geograph/detail/members/crosstab.ipp"
#include "geograph/detail/members/overlay.ipp"
#include "geograph/detail/members/parts.ipp"
#include "geograph/detail/members/plan.ipp"
#include "geograph/detail/members/region.ipp"
#include "geograph/detail/members/scorer.ipp"
#include "geograph/detail/members/search.ipp"
#include "geograph/detail/members/table.ipp"
#include "geograph/detail/members/values.ipp"
#include "geograph/detail/plan/cycle_marks.ipp"
#include "geograph/detail/plan/survey.ipp"
#include "geograph/detail/plan/tallies.ipp"
#include "geograph/detail/plan/totals.ipp"
#include "geograph/detail/repair/ring_roles.ipp"
#include "geograph/detail/subsets/holes.ipp"
#include "geograph/geograph.hpp"

#pragma pop_macro("far")
#pragma pop_macro("near")
#pragma pop_macro("max")
#pragma pop_macro("min")
