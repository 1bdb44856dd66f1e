/// \file
/// The files that people have and that other tools read. These calls need geograph::formats.
#pragma once

#include "geograph/formats/assignment.hpp"
#include "geograph/formats/draw.hpp"
#include "geograph/formats/exports.hpp"
#include "geograph/formats/layer.hpp"
#include "geograph/formats/map.hpp"
#include "geograph/formats/points.hpp"
#include "geograph/formats/scores.hpp"
#include "geograph/formats/table.hpp"
