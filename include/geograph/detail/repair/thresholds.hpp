// Every threshold of repair, with its reason and with what breaks without it.
//
// The evidence is from `./dev thresholds`, which varies each one in turn against the tests and "the
// measure": the missed and false pairs of 23 precinct files (docs/repair.md). Where "only details"
// depend on a rule, varying it changes the shapes or the reports of those files, but neither the
// measure nor any test.
//
// A name that ends in `_slivers` counts sliver thresholds, and one that ends in `_tolerances`
// counts the snap or gap tolerance in force. Each definition must stay on one line, for that
// command.
#pragma once

#include <array>
#include <cstddef>

namespace geograph::detail::thresholds {

// ---- Scales ----

/// The sliver threshold: below this width a gap is narrow, and below this length a border is tiny.
/// No real feature of a precinct map is so small. At 0.1 m the measure has up to 27 false pairs in
/// place of 4, and at 10 m it misses 11 more without flags.
inline constexpr double sliver_meters = 1;

/// Where the map's unit of length is unknown, the sliver threshold is the side of the median unit
/// over this. That gives a metre for a precinct of a square kilometre. At 10,000, `--snap auto`
/// leaves ordinary cracks open.
inline constexpr double slivers_per_median_side = 1000;

/// What is snapped without being asked: the noise of rounding coordinates, and nothing that a
/// surveyor could mean. Without it the measure misses 273 pairs in place of 155.
inline constexpr double default_snap_meters = 0.001;

/// The same for filling gaps in unknown units, as a share of the map's diagonal. That is half the
/// digits of a double. Without it, cracks only a few doubles wide give wrong pairs.
inline constexpr double default_snap_share_of_diagonal = 0x1p-26;

/// How often filling and snapping, or keeping corners, may be repeated. Each pass can expose more
/// work, and nothing proves that this ends. One pass misses 13 more pairs and three miss 2 more; 20
/// change nothing.
inline constexpr int max_passes = 10;

// ---- Local repair (builder/local_repair.hpp) ----

/// A patch with more than this share of the units saves too little to risk repairing it in vain.
/// It changes no result.
inline constexpr double max_patch_share = 0.4;

/// How often a patch is repaired and grown before the whole map is. One try is usual. It changes no
/// result.
inline constexpr int max_patch_tries = 4;

// ---- Edges that run alongside each other (alongside.hpp) ----

/// The tangent of the widest angle between such edges, 45°. Steeper ones meet end on, as at a
/// corner. Only details depend on it.
inline constexpr double max_alongside_slope = 1;

/// Edges that part beyond the tolerance must first stay within it for this long, which is an angle
/// of about 7°. With no minimum, a wedge is joined far beyond the point where it is within the
/// tolerance. If such edges never count, wedges stay open and `--fill-gaps 2m` misses 29 pairs in
/// place of 4.
inline constexpr double min_alongside_tolerances = 8;

/// Edges that stay within the tolerance must be side by side for longer than they are apart, or for
/// this share of the shorter one. The share lets a short edge of a dense border count. Only details
/// depend on it.
inline constexpr double min_share_of_short_edge = 0.25;

// ---- Snapping (snap_pairs.hpp, snap_clusters.hpp, snap.hpp) ----

/// Edges that overlap by more than the mean width of the thinner unit are back to back, and not two
/// copies of a border. Without this, the far sides of two thin units snap together.
inline constexpr double max_overlap_mean_widths = 1;

/// Two vertices of one unit do not merge if an edge at either is this short, as both of its ends
/// could move by a tolerance and collapse it. Only details depend on that. If they never merge, a
/// unit that noise has opened at a pinch gets wrong pairs.
inline constexpr double min_spoke_tolerances = 2;

/// Nor do they merge if their edges are within 15° of each other, as on both sides of a thin arm.
/// Only details depend on it.
inline constexpr double max_spoke_cosine = 0.966;

/// A unit that would keep less of its area than this is not snapped. Without it, thin units shrink
/// that far in two of the measure's builds.
inline constexpr double min_area_share_after_snapping = 0.5;

/// Each try freezes more such units, and costs a pass over the map. Two are enough for the
/// measure's files, but not for heaps of triangles. The rest is a bound on the time for input that
/// does not settle.
inline constexpr int max_snap_tries = 32;

// ---- Noding (node.hpp, snap_round.hpp) ----

/// A crossing within this share of its coordinates from a vertex, 8 to 16 doubles, is put at the
/// vertex. A new point there would make an edge too short to measure. Without it only details
/// change; at 2⁻⁴⁰ the measure misses 9 more pairs.
inline constexpr double crossing_at_vertex = 0x1p-49;

/// Snap rounding takes over after this many rounds. No file of the measure needs so many, but at 2
/// some are rounded, which adds a false pair. The budget of crossings below also ends the loop, so
/// this only bounds its time.
inline constexpr int max_noding_rounds = 12;

/// It also takes over once later rounds have made this many crossings for each one of the input,
/// and the spare ones besides. The spare ones keep a small map from being rounded for a few.
/// Without this budget, edges that are all but in line breed crossings until the build fails.
inline constexpr std::size_t new_crossings_per_crossing = 1;
inline constexpr std::size_t spare_crossings = 256;

/// A pixel is 2 to the minus this of the largest coordinate's power of two, which is 32 doubles.
/// Its corners and its margin must be doubles too: at 52 they are not, and the tests of noding
/// hang.
inline constexpr int snap_rounding_bits = 47;

/// A crossing is known only to half a double, or 1/64 of a pixel, so each pixel within this share
/// of it counts as hot. Without it, crossings survive snap rounding.
inline constexpr double hot_pixel_margin = 1.0 / 16;

/// A round may make this many cuts for each crossing that `limits::crossings` allows, and for each
/// point. A crossing makes two, and a T-junction a few. This only bounds the memory that heaps of
/// collinear edges can take.
inline constexpr std::size_t cuts_per_crossing = 4;
inline constexpr std::size_t cuts_per_point = 8;

// ---- Overlaps and changed areas (overlaps.hpp, unit_sizes.hpp) ----

/// Areas that differ by less than this share are equal, as it is far above the rounding of their
/// sums. Without it, rounding decides which of two congruent units keeps an overlap.
inline constexpr double equal_area_share = 1e-9;

/// A unit that loses more than this share of its area is taken for a duplicate, and stops the
/// build. From there on, most of the unit is somebody else's. `FindingKind::covered_unit` promises
/// it.
inline constexpr double covered_share = 0.5;

/// A change of area by more than this share is reported. It is well above the error of the rough
/// areas that are compared. `FindingKind::resized_unit` promises it.
inline constexpr double resized_share = 0.1;

// ---- Gaps and open cracks (gaps.hpp, closing_cuts.hpp) ----

/// A gap among this many units is divided. With two, either owner gives the same pair, and dividing
/// only adds a false one to the measure. If none is divided, `--fill-gaps 2m` misses 12 pairs and
/// invents 8, in place of 4 and 4.
inline constexpr std::size_t min_units_to_divide_gap = 3;

/// An open crack is divided even between two units, so that the new border runs on into the middle
/// of its mouth. Only details depend on it.
inline constexpr std::size_t min_units_to_divide_crack = 2;

/// An open crack is filled if it is this many times as long as wide, as in
/// `min_alongside_tolerances`, so that an ordinary notch in a shore stays. If none is filled,
/// `--fill-gaps 2m` misses 85 pairs in place of 4.
inline constexpr double min_open_crack_tolerances = 8;

/// The same under the default snapping, where it comes to a metre. At 8, a clean map with a sharp
/// notch is changed. If none is filled, the measure misses 27 more pairs.
inline constexpr double min_open_crack_default_tolerances = 1000;

/// The face that the closing cuts enclose must have this share of that least length. Shorter ones
/// are scraps between two cuts. Only details depend on it.
inline constexpr double min_share_of_open_crack = 0.5;

/// A crack must narrow to this share of the tolerance somewhere. What is left beyond an earlier
/// closing cut does not, and would otherwise be nibbled at in every pass. No test needs it, and it
/// costs `--fill-gaps 2m` one pair of the measure.
inline constexpr double max_open_crack_width_share = 0.95;

/// Stretches this near each other are one crack, which carries it around a bend. At 0 only details
/// change. With no limit, separate cracks count as one, and `--fill-gaps 2m` misses 19 pairs.
inline constexpr double max_crack_break_tolerances = 2;

/// A closing cut lies inside the end of its stretch, and overshoots both borders, by the tolerance
/// over this. That makes it cross them in spite of rounding. Only details depend on it.
inline constexpr double insets_per_tolerance = 1000;

/// The least such inset, as a share of the coordinates: 32 doubles or more. Only details depend on
/// it.
inline constexpr double min_inset = 0x1p-47;

// ---- The medial axis (medial_axis.hpp) ----

/// Pixels across a gap. Boost.Polygon takes 32-bit integers, and this leaves them room. At 2²⁰,
/// gaps are divided off their middle.
inline constexpr double voronoi_grid_size = 0x1p29;

/// The slopes of the grid's x axis that are tried in turn. They keep level, upright and diagonal
/// borders off the sweep line. With a level grid alone, cracks between large units give false
/// borders as long as a unit.
inline constexpr std::array<double, 4> voronoi_grid_slopes{0.41, 2.3, -0.19, -3.7};

/// A gap counts as at least this share of its coordinates across, so that a pixel is 32 doubles or
/// more. Only details depend on it.
inline constexpr double min_voronoi_extent = 0x1p-18;

/// An edge of the diagram this near the border cannot be placed inside or outside the gap, given
/// the snap rounding, so it is kept. A vertex of the diagram may be as far off.
inline constexpr double voronoi_error_pixels = 4;

/// A gap is cut across wherever it is this narrow, which is that error on both sides of its axis.
/// Without it, fine cracks between large units give false borders as long as a unit.
inline constexpr double unresolved_gap_pixels = 8;

// ---- Whether a disc fits (disc_fitter.hpp, width.hpp) ----

/// The centre is sought this share beyond the radius from an edge. Without it, rounding lets the
/// edge block its own offset, and wide gaps are filled.
inline constexpr double disc_clearance = 1e-6;

/// A face without holes always contains a disc as wide as its mean width. From this many times the
/// tolerance, it is called wide with no search, which is slow on a long and dense shore. At 0.5,
/// `--fill-gaps 2m` misses 36 pairs.
inline constexpr double surely_wide_mean_widths = 2;

// ---- Telling cracks from roads and rivers (cracks.hpp) ----

/// Nothing wider is a crack, as most streets are wider. At 20 the measure has 7 false pairs in
/// place of 4, and at 5 wide cracks between large units stay open.
inline constexpr double max_crack_slivers = 9;

/// Nothing narrower is a road. At 9 the measure gains a false pair, and at 1 cracks of a few metres
/// stay open.
inline constexpr double min_road_slivers = 5;

/// Below that width, a crack is a fault if both units are this many times as wide. Without it, an
/// alley between small blocks is closed; at 200, cracks between ordinary precincts are not.
inline constexpr double unit_widths_per_crack = 20;

/// Above that width, it is a fault only if they are this many times as wide, as so large units are
/// digitised coarsely. At 20, roads are closed. Without it, those units' cracks are not.
inline constexpr double unit_widths_per_road = 200;

/// The widths that are tried in turn, before `max_crack_slivers`, so that a wedge is judged by its
/// narrow end. They change the tolerance that is chosen, but no test needs them, and they cost
/// `--snap auto` one pair of the measure.
inline constexpr std::array<double, 5> trial_crack_slivers{1, 2, 3, 5, 7};

/// A strip counts as a crack from this ratio of length to width. Without it, any stub at a crack's
/// narrow end stands for the whole, and `--snap auto` leaves real cracks open. At 30 the measure is
/// the same.
inline constexpr double min_crack_aspect = 10;

/// A crack within one sliver threshold must be this long too, as a border that is shorter would be
/// contracted to a corner. Only details depend on it.
inline constexpr double min_crack_length_slivers = 1;

/// A crack's width is the one that this share of its length is within, which leaves out its flared
/// ends. Only details depend on it.
inline constexpr double crack_width_quantile = 0.9;

/// The steps that find that width, which reach the precision of a double. At 10, the widths in the
/// report are wrong.
inline constexpr int crack_width_bisections = 50;

/// Where edges are so dense that the search for cracks passes `limits::snap_pairs`, its reach is
/// divided by the factor and it is tried again, down to about a millimetre. Without that, one dense
/// spot hides all the cracks of a map.
inline constexpr int max_survey_retries = 4;
inline constexpr double survey_shrink_factor = 10;

// ---- Choosing a tolerance (auto_snap.hpp) ----

/// A sliver or an overlap is taken for a triangle, which is twice as wide at its widest as on
/// average. Only details depend on it.
inline constexpr double widest_over_mean_width = 2;

/// An overlap asks for at most this share of the widest that counts, so that rounding its width up
/// does not pass that limit. Without it, the measure gains a false pair.
inline constexpr double max_share_of_overlap_limit = 0.9;

/// A fault asks for this multiple of its width, since part of it is wider than its quantile. At 1
/// only details change, and at 1.5 the tolerance is a step larger than it need be.
inline constexpr double auto_snap_headroom = 1.05;

/// The least width that is asked for. It rounds up to a thousandth of the sliver threshold, the
/// default snapping, so `--snap auto` never snaps less than no flag does. Only details depend on
/// it.
inline constexpr double min_auto_snap_slivers = 0.9e-3;

/// A tolerance is one of these, or 1, times a power of ten, so that a user can type it. With powers
/// of ten alone it overshoots, and the measure gains a false pair.
inline constexpr std::array<double, 4> auto_snap_digits{2, 3, 5, 8};

// ---- Choosing a gap width (auto_fill.hpp) ----
// The simplified maps that are cited here are those of docs/repair.md.

/// An overlap is evidence from this ratio of length to width. That leaves out duplicates and
/// misplaced shapes, but not the stubby slivers of small units.
inline constexpr double min_sliver_aspect = 2;

/// It must also be this wide, about a centimetre. Narrower ones come of rounding, and can be so
/// long that they make any others look like a tail. At 1, the measure gains a false pair.
inline constexpr double min_overlap_slivers = 0.01;

/// The widest overlap that counts is one of several that have at least half its width, and that are
/// this many times as long as that in all. Without it, two outliers have a clean map's lakes
/// filled.
inline constexpr double min_overlap_length_widths = 50;

/// Nor may there be more gaps of about its width than this for each of them. Simplified maps have
/// up to 5, as convex units lose their corners. Without it, a few outliers have a map's many ponds
/// filled.
inline constexpr std::size_t max_gaps_per_overlap = 10;

/// The widest overlap is taken at this quantile by length. On a simplified map of many units it is
/// the tolerance of the simplification, to about a tenth.
inline constexpr double widest_overlap_quantile = 0.99;

/// Slivers are up to this many times as wide, as both copies of a border may be a tolerance off.
inline constexpr double sliver_overlap_widths = 2;

/// The overlaps within this factor of the widest are the tail. It is long if it begins above this
/// quantile by length. Without that, the measure gains false pairs across gaps of over 10 m.
inline constexpr double max_overlap_spread = 4;
inline constexpr double usual_overlap_quantile = 0.75;

/// It must also have under this share of the overlaps by number. The measure's files that have a
/// long tail reach 0.17, and simplified maps start at 0.24. Without it, the long thin overlaps on
/// straight township lines hide a simplification, and its slivers are left.
inline constexpr double max_share_in_tail = 0.2;

// ---- Lakes among slivers (lakes.hpp, notches.hpp) ----
// Widths and depths are shares of the simplification's tolerance. The values were fitted to the
// simplified maps of docs/repair.md, where they trade lakes that are filled against slivers that
// are left.

/// A gap with a greater mean width is a lake. A triangle that one unit has lost reaches 0.5. At
/// 0.8, a sliver that is left parts two voting districts.
inline constexpr double max_sliver_mean_width = 0.85;

/// A narrower gap is a sliver unless it has this share of the median of its units' mean widths.
/// Without it, the slivers of large units that have blunt ends are left.
inline constexpr double min_lake_share_of_units = 0.75;

/// It must then also be wider on average than that triangle, or else this rectangular. Without
/// them, the halves that small blocks lose are left. With either alone, more of the blocks that are
/// missing from a city are filled.
inline constexpr double max_triangle_mean_width = 0.54;
inline constexpr double min_lake_rectangularity = 0.83;

/// A notch is cut off if its area is under this depth times the shore that it adds, which makes a
/// long one 0.4 wide at most. At 0, the outline of a map of blocks is up to 8% too long; at 0.35,
/// more of the thin arms of lakes are lost.
inline constexpr double max_notch_depth = 0.2;

/// In a narrow gap the depth is at most this share of its own area over its perimeter. From 1 on,
/// the gap as a whole would count as a notch.
inline constexpr double notch_share_of_gap = 0.9;

/// A notch has at most this many edges, and both its sides are searched this many times in all.
/// They keep the search linear. A longer crack is left to closing_cuts.hpp.
inline constexpr std::size_t max_notch_edges = 32;
inline constexpr int max_notch_rounds = 3;

/// The widest open crack that is filled there. A wider one is the arm of a lake, as it is about as
/// wide as `max_sliver_mean_width` throughout. At 0.3, more pairs are missed.
inline constexpr double max_simplified_crack_width = 0.8;

// ---- Keeping corners (corners.hpp) ----

/// Only pairs that have an arc with its ends this near each other are measured. That takes in all
/// that a disc can touch, so it changes no result; it spares a table of all the map's pairs.
inline constexpr double short_arc_slivers = 4;

/// A tiny border is false only if both perimeters are this many times as long. Without it, units a
/// few metres across lose the border that an overlap gave them.
inline constexpr double perimeter_per_false_border = 50;

/// The disc's radius, over the least that would contain the border. At 1 the border's ends are on
/// the rim and it survives: the measure has up to 32 false pairs. At 2 it has one more than now.
inline constexpr double corner_disc_margin = 1.25;

/// A disc that left a false border is tried again this many times as wide, up to the sliver
/// threshold. Without it, ever smaller discs creep along a hairline until the passes run out.
inline constexpr double corner_disc_growth = 4;

/// The least radius, as a share of the coordinates: 256 doubles or more. Without it, a disc is lost
/// in rounding, and the measure gains a false pair.
inline constexpr double min_corner_disc = 0x1p-44;

/// A disc may take in a whole arc only if both of its units have perimeters of this many radii.
/// Without it, a tiny unit at the corner is erased.
inline constexpr double min_perimeter_radii = 20;

/// Nor may it take in an arc of a border from the input that is shorter than this many radii, which
/// is twice its diameter. Without it, that pair is lost.
inline constexpr double min_true_border_radii = 4;

// ---- Shells and holes (nesting.hpp, ring_roles.ipp) ----

/// A ring that the input calls a hole is one if this share of it is in the shell. At 0.99, a hole
/// that pokes out becomes land; at 0.01, a second part that merely overlaps is cut out.
inline constexpr double min_share_of_declared_hole = 0.5;

/// Any other ring needs this share, which allows for a sloppy edge. At 0.5, parts that overlap
/// become holes.
inline constexpr double min_share_of_other_ring = 0.99;

// ---- The antimeridian (antimeridian.hpp) ----

/// A longitude this near ±180°, about 0.1 mm, is on the antimeridian. Without it, a cut that has
/// been through a projection or a rounding is not joined.
inline constexpr double antimeridian_degrees = 1e-9;

}  // namespace geograph::detail::thresholds
