/// \file
/// How shapes become a Region.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "geograph/geometry.hpp"

namespace geograph {

/// How lengths and areas are measured.
enum class Metric {
  ellipsoid,  ///< Lon/lat in; m and m² on WGS84 out, with edges straight in lon/lat.
  sphere,     ///< Lon/lat in; 111,320 m to the degree, each edge measured at its mid-latitude.
  planar,     ///< Any coordinates in; the same units out.
};

/// What happens to an area that several units claim.
enum class Overlaps {
  resolve,  ///< The smaller unit keeps it (on a tie, the lower id), unless one would lose over
            ///< half.
  force,    ///< As `resolve`, however much a unit loses.
  refuse,   ///< Any overlap is an error.
};

/// The unit of a tolerance.
enum class LengthUnit {
  input,   ///< That of the input coordinates: degrees, feet, ...
  meters,  ///< True metres on the earth. Under `Metric::planar` this needs a CRS or a `Projection`.
};

/// Told, on the calling thread, the name of a stage and the share of the work done, from 0 to 1.
/// An exception that it throws cancels the work.
using Progress = std::function<void(std::string_view stage, double done)>;

/// What a coordinate system adds to a build from shapes. The readers of files work it out with
/// PROJ.
struct Projection {
  /// Turns input points into lon/lat in place, or into infinities where it cannot; it is called on
  /// the calling thread. The shapes are noded and repaired before that, so that borders which agree
  /// in the input still do. It needs `meters_per_unit`, and a metric other than planar.
  std::function<void(std::span<Coord>)> to_lon_lat{};
  /// The metres in a unit of the input's x and of its y. Without `to_lon_lat` it counts only under
  /// `Metric::planar`, where it allows tolerances in metres, and the default one.
  std::optional<Coord> meters_per_unit{};
};

/// How faulty shapes are repaired, and how the map is measured. The defaults close rounding noise,
/// repair what needs no tolerance, and leave clean input as it is. docs/repair.md has the rules.
struct BuildOptions {
  /// Borders of different units that run alongside each other within this distance become one.
  /// Unset, it is 1 mm where the size of the input's unit is known, except under
  /// `Overlaps::refuse`. 0 snaps nothing.
  std::optional<double> snap_tol{};
  /// Gaps narrower than this are shared out among the units around them.
  std::optional<double> fill_gaps{};
  /// Who keeps an area that several units claim.
  Overlaps overlaps = Overlaps::resolve;
  /// How the map is measured, and so whether its coordinates are lon/lat.
  Metric metric = Metric::ellipsoid;
  /// The number of threads: 0 uses every core, and 1 starts no thread. The result is the same at
  /// any count.
  unsigned threads = 0;
  /// The unit of `snap_tol`.
  LengthUnit snap_unit = LengthUnit::input;
  /// The unit of `fill_gaps`.
  LengthUnit fill_gaps_unit = LengthUnit::input;
  /// Has no effect: every map is validated in full.
  bool full_sweep = false;
  /// If set, this is told how far the build has come, and may cancel it.
  Progress progress{};
  /// Work the snap tolerance out from the input's cracks and overlaps, in place of `snap_tol`. The
  /// report has the choice as an `auto_snap` finding, if there was anything to snap.
  bool snap_auto = false;
  /// Leave a unit empty if it has a NaN or infinite coordinate, or goes around a pole, rather than
  /// fail.
  bool skip_invalid = false;
  /// Work the width of the gaps to fill out from the input's overlaps, in place of `fill_gaps`. The
  /// report has the choice as an `auto_fill` finding, if there was anything to fill. Unlike that
  /// width in `fill_gaps`, it keeps the narrow gaps that look like lakes.
  bool fill_gaps_auto = false;
};

}  // namespace geograph
