// Every threshold of repair, with its reason.
#pragma once

#include <array>
#include <cstddef>

namespace geograph::detail::thresholds {

inline constexpr double sliver_meters = 1;
inline constexpr double slivers_per_median_side = 1000;
inline constexpr double default_snap_meters = 0.001;
inline constexpr double default_snap_share_of_diagonal = 0x1p-26;
inline constexpr int max_passes = 10;
inline constexpr double max_alongside_slope = 1;
inline constexpr double min_alongside_tolerances = 8;
inline constexpr double min_share_of_short_edge = 0.25;
inline constexpr double max_overlap_mean_widths = 1;
inline constexpr double min_spoke_tolerances = 2;
inline constexpr double max_spoke_cosine = 0.966;
inline constexpr double min_area_share_after_snapping = 0.5;
inline constexpr int max_snap_tries = 32;
inline constexpr double crossing_at_vertex = 0x1p-49;
inline constexpr int max_noding_rounds = 12;
inline constexpr std::size_t new_crossings_per_crossing = 1;
inline constexpr std::size_t spare_crossings = 256;
inline constexpr int snap_rounding_bits = 47;
inline constexpr double hot_pixel_margin = 1.0 / 16;
inline constexpr std::size_t cuts_per_crossing = 4;
inline constexpr std::size_t cuts_per_point = 8;
inline constexpr double equal_area_share = 1e-9;
inline constexpr double covered_share = 0.5;
inline constexpr double resized_share = 0.1;
inline constexpr std::size_t min_units_to_divide_gap = 3;
inline constexpr std::size_t min_units_to_divide_crack = 2;
inline constexpr double min_open_crack_tolerances = 8;
inline constexpr double min_open_crack_default_tolerances = 1000;
inline constexpr double min_share_of_open_crack = 0.5;
inline constexpr double max_open_crack_width_share = 0.95;
inline constexpr double max_crack_break_tolerances = 2;
inline constexpr double insets_per_tolerance = 1000;
inline constexpr double min_inset = 0x1p-47;
inline constexpr double voronoi_grid_size = 0x1p29;
inline constexpr double min_voronoi_extent = 0x1p-18;
inline constexpr double voronoi_error_pixels = 4;
inline constexpr double junction_cross_slant = 0.4;
inline constexpr double disc_clearance = 1e-6;
inline constexpr double disc_steps_per_half_turn = 18;
inline constexpr double surely_wide_mean_widths = 2;
inline constexpr double max_crack_slivers = 9;
inline constexpr double min_road_slivers = 5;
inline constexpr double unit_widths_per_crack = 20;
inline constexpr double unit_widths_per_road = 200;
inline constexpr std::array<double, 5> trial_crack_slivers{1, 2, 3, 5, 7};
inline constexpr double min_crack_aspect = 10;
inline constexpr double min_crack_length_slivers = 1;
inline constexpr double crack_width_quantile = 0.9;
inline constexpr int crack_width_bisections = 50;
inline constexpr int max_survey_retries = 4;
inline constexpr double survey_shrink_factor = 10;
inline constexpr double widest_over_mean_width = 2;
inline constexpr double max_share_of_overlap_limit = 0.9;
inline constexpr double auto_snap_headroom = 1.05;
inline constexpr double min_auto_snap_slivers = 0.9e-3;
inline constexpr std::array<double, 4> auto_snap_digits{2, 3, 5, 8};
inline constexpr double short_arc_slivers = 4;
inline constexpr double perimeter_per_false_border = 50;
inline constexpr double corner_disc_margin = 1.25;
inline constexpr double min_corner_disc = 0x1p-44;
inline constexpr double min_perimeter_radii = 20;
inline constexpr double min_true_border_radii = 4;
inline constexpr double min_share_of_declared_hole = 0.5;
inline constexpr double min_share_of_other_ring = 0.99;
inline constexpr int nesting_scan_lines = 16;
inline constexpr double min_measurable_ring = 1e-11;
inline constexpr int nesting_sample_points = 16;
inline constexpr double twin_ring_area_share = 1e-9;
inline constexpr std::size_t max_rings_nested_in_pairs = 16;
inline constexpr std::size_t max_work_nested_in_pairs = 1048576;
inline constexpr double antimeridian_degrees = 1e-9;

}  // namespace geograph::detail::thresholds
