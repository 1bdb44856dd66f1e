/// \file
/// The whole library, but for the Boost.Geometry adapters in boost_geometry.hpp.
#pragma once

#include "geograph/ben_writer.hpp"
#include "geograph/formats.hpp"
#include "geograph/io.hpp"
#include "geograph/limits.hpp"
#include "geograph/overlay.hpp"
#include "geograph/plan.hpp"
#include "geograph/region.hpp"
#include "geograph/scorer.hpp"
#include "geograph/version.hpp"
