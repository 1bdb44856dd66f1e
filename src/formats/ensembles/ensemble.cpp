// Scores many plans on all cores, with the rows in order.
//
// Plans are read in batches, and each thread gives a consecutive share of a batch to a Scorer of
// its own. This file turns the figures into rows, and gathers what is to be warned of.

#include "formats/common/archive.hpp"
#include "formats/common/cells.hpp"
#include "formats/ensembles/match_order.hpp"
#include "formats/ensembles/plan_stream.hpp"
#include "formats/matching/readings/reading.hpp"
#include "formats/matching/readings/scatter.hpp"
#include "formats/plans/labels.hpp"
#include "formats/plans/slivers.hpp"
#include "formats/tables/column_names.hpp"
#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/io/files.hpp"
#include "geograph/formats/scores.hpp"
#include "geograph/scorer.hpp"

namespace geograph {
namespace {

using namespace detail;

/// Rows that are written a cell at a time, always in the same order.
class Rows {
 public:
  Column& next(std::string_view name, std::string_view suffix = {}) {
    if (at_ == columns_.size()) columns_.emplace_back(std::string(name).append(suffix));
    return columns_[at_++];
  }
  void add(std::string_view name, std::string_view suffix, auto value) {
    next(name, suffix).push_number(static_cast<double>(value));
  }
  void end_row() { at_ = 0; }

  /// Leaves none.
  Table take() {
    Table table(columns_.empty() ? 0 : columns_[0].size());
    for (Column& column : std::exchange(columns_, {})) table.add(std::move(column));
    return table;
  }

 private:
  std::vector<Column> columns_;
  std::size_t at_ = 0;
};

/// What is warned of at the end, among the plans that one thread scored or among all.
struct Doubts {
  struct Example {
    std::size_t number;
    std::string name;
    Scatter scatter;
  };

  std::size_t plans = 0;
  std::size_t with_unassigned = 0;
  std::size_t scattered = 0;
  std::optional<Example> first_scattered;
  /// The columns of a table that seem to hold no plan.
  std::vector<std::string> unlike_plans;
  bool is_spoilt_by_slivers = false;

  void add(const Doubts& other) {
    plans += other.plans;
    with_unassigned += other.with_unassigned;
    scattered += other.scattered;
    unlike_plans.insert(unlike_plans.end(), other.unlike_plans.begin(), other.unlike_plans.end());
    std::ranges::sort(unlike_plans);
    if (other.first_scattered &&
        (!first_scattered || other.first_scattered->number < first_scattered->number))
      first_scattered = other.first_scattered;
    is_spoilt_by_slivers = is_spoilt_by_slivers || other.is_spoilt_by_slivers;
  }

  void tell(const Region& region, Warnings& warnings) const {
    if (with_unassigned > 0)
      warnings.push_back(
          fmt::format("some units are unassigned in {}", counted(with_unassigned, "plan")));
    if (first_scattered)
      warnings.push_back(fmt::format(
          "{} of {} {} scattered, and far from contiguous: in {}, {}. Its units may be "
          "in another order than the map's, or have the wrong key. Give the plans by "
          "id, or their graph to EnsembleOptions::order, or use the map that they were drawn on",
          scattered, counted(plans, "plan"), scattered == 1 ? "is" : "are", first_scattered->name,
          first_scattered->scatter.text()));
    if (!unlike_plans.empty())
      warnings.push_back(fmt::format(
          "{} may describe the units, as a county, a population or a note does. Remove any "
          "column that is no plan",
          examples_of(unlike_plans)));
    if (is_spoilt_by_slivers)
      warnings.push_back(
          "slivers in the map add over 1% to the perimeters of some districts, so their "
          "compactness is too low. " +
          sliver_remedy(region));
  }
};

std::string name_of(const Frame& frame) {
  return "plan " + (frame.name.empty() ? fmt::to_string(frame.number) : shown(frame.name));
}

/// Whether a table's column is named as a place, seldom repeats, never varies, or is mostly blank
/// as notes are.
bool is_unlike_a_plan(std::string_view name, const Assignment& plan) {
  const bool never_repeats =
      plan.labels.size() >= least_telling_rows && plan.labels.size() == plan.districts.size();
  const bool never_varies = plan.labels.size() == 1 && plan.districts.size() >= least_telling_order;
  const bool is_mostly_blank =
      2 * std::ranges::count(plan.districts, DistrictId::UNASSIGNED) > std::ssize(plan.districts);
  return names_place(name) || is_mostly_blank || never_repeats || never_varies ||
         has_too_many_districts(plan);
}

Scorer make_scorer(const Region& region, const EnsembleOptions& options) {
  for (const auto& [name, weights] : options.sums) check_weights(name, weights, region.num_units());
  return Scorer(region, collect<std::vector<DistrictId>>(std::views::values(options.splits)),
                collect<std::vector<double>>(std::views::values(options.sums)));
}

/// One thread's share of the plans.
class Worker {
 public:
  Rows rows;
  Doubts doubts;

  Worker(const Region& region, const EnsembleOptions& options)
      : options_(options), scorer_(make_scorer(region, options)) {}

  void add(const PlanStream& stream, const Frame& frame) {
    naming_file(name_of(frame), [&] { stream.decode(frame, next_); });
    score(frame, next_.districts);
    Frame later{.number = frame.number, .times = frame.times};
    for (const Step& step : frame.steps) {
      later = {.number = later.number + later.times, .times = step.times};
      Survey& survey = Access::data(scorer_).survey;
      for (const auto& [label, units] : step.handovers) survey.move(units, district_of(label));
      score(later, survey.assignment());
    }
  }

 private:
  [[nodiscard]] DistrictId district_of(std::uint32_t label) const {
    const auto found = std::ranges::find(next_.labels, fmt::to_string(label));
    return found != next_.labels.end() ? DistrictId{found - next_.labels.begin()}
                                       : DistrictId::UNASSIGNED;
  }

  void score(const Frame& frame, std::span<const DistrictId> assignment) {
    const auto name = [&](std::size_t time) {
      return frame.name.empty() ? fmt::to_string(frame.number + time) : frame.name;
    };
    if (options_.by_district) {
      const std::vector<DistrictScores> scores = scorer_.scores(assignment);
      // NOLINTNEXTLINE(*-unchecked-optional-access): `scores` has made it.
      const Plan& plan = *Access::data(scorer_).plan;
      const Table districts = score_table(plan, scores, next_.labels, options_.sums);
      for (std::size_t time = 0; time < frame.times; ++time) add_districts(name(time), districts);
    } else {
      const PlanScores summary = scorer_.summary(assignment);
      for (std::size_t time = 0; time < frame.times; ++time) add_summary(name(time), summary);
    }
    note_doubts(frame);
  }

  /// The scores have the pieces already, so only a plan with many costs a search for scatter.
  void note_doubts(const Frame& frame) {
    const auto& state = Access::data(scorer_);
    const std::size_t unassigned = state.survey[DistrictId::UNASSIGNED].units.size();
    doubts.plans += frame.times;
    doubts.with_unassigned += unassigned > 0 ? frame.times : 0;
    if (!frame.name.empty() && is_unlike_a_plan(frame.name, next_))
      doubts.unlike_plans.push_back(frame.name);
    for (const DistrictId d : state.scored) {
      const Survey::District& district = state.survey[d];
      if (harmful_sliver_share(state.region, district.frontier, district.perimeter) > 0)
        doubts.is_spoilt_by_slivers = true;
    }
    std::size_t extra_pieces = 0;
    for (const auto& district : state.districts)
      extra_pieces += std::max<std::size_t>(district.scores.components, 1) - 1;
    if (!may_be_scattered(extra_pieces, next_.districts.size() - unassigned)) return;
    const std::optional<Scatter> scatter = find_scatter(state.region, state.survey.assignment());
    if (!scatter) return;
    doubts.scattered += frame.times;
    if (!doubts.first_scattered) doubts.first_scattered = {frame.number, name_of(frame), *scatter};
  }

  void add_districts(const std::string& name, const Table& districts) {
    for (std::size_t row = 0; row < districts.num_rows(); ++row) {
      rows.next("plan").push_text(name);
      for (const Column& column : districts.columns())
        rows.next(column.name()).push_back(column[row]);
      rows.end_row();
    }
  }

  void add_summary(const std::string& name, const PlanScores& summary) {
    rows.next("plan").push_text(name);
    rows.add("districts", "", summary.districts);
    rows.next("contiguous")
        .push_back(make_cell(CellType::boolean, summary.contiguous ? "true" : "false"));
    rows.add("cut_edges", "", summary.cut_edges);
    rows.add("polsby_popper", "_mean", summary.polsby_popper_mean);
    rows.add("polsby_popper", "_min", summary.polsby_popper_min);
    rows.add("reock", "_mean", summary.reock_mean);
    rows.add("reock", "_min", summary.reock_min);
    rows.add("convex_hull", "_mean", summary.convex_hull_mean);
    rows.add("convex_hull", "_min", summary.convex_hull_min);
    for (std::size_t i = 0; i < summary.splits.size(); ++i) {
      rows.add(options_.splits[i].first, "_divided", summary.splits[i].divided);
      rows.add(options_.splits[i].first, "_cuts", summary.splits[i].cuts);
      rows.add(options_.splits[i].first, "_pieces", summary.splits[i].pieces);
    }
    for (std::size_t i = 0; i < summary.sums.size(); ++i)
      rows.add(options_.sums[i].first, "_max_deviation_pct", summary.sums[i].max_deviation_pct);
    rows.end_row();
  }

  const EnsembleOptions& options_;
  Scorer scorer_;
  Assignment next_;
};

/// For each thread, some hundred plans or some megabytes.
std::vector<Frame> read_batch(PlanStream& stream, std::size_t threads) {
  std::vector<Frame> frames;
  for (std::size_t plans = 0, bytes = 0;
       plans < 512 * threads && bytes < (std::size_t{16} << 20U) * threads;) {
    std::optional<Frame> frame = stream.next();
    if (!frame) break;
    plans += frame->times;
    bytes += frame->bytes.size() + frame->runs.size() * sizeof(Run);
    for (const auto& [handovers, times] : frame->steps) {
      plans += times;
      bytes += heap_bytes(handovers[0].units) + heap_bytes(handovers[1].units);
    }
    frames.push_back(std::move(*frame));
  }
  return frames;
}

}  // namespace

std::vector<std::string> score_ensemble(const Map& map, const std::filesystem::path& plans,
                                        const std::function<void(const Table&)>& take,
                                        const EnsembleOptions& options) {
  Warnings about_order;
  UnitOrder order = UnitOrder::of_map(map);
  if (!options.order.empty())
    naming_file_in_all(options.order, about_order,
                       [&] { order = read_order(options.order, map, options.table, about_order); });
  Warnings warnings;
  const auto in_file = [&](auto work) { return naming_file(detail::to_text(plans), work); };
  const auto stream =
      in_file([&] { return PlanStream::open(plans, map, order, options.table, warnings); });
  const unsigned threads = count_threads(options.threads);
  std::vector<Worker> workers;
  for (std::vector<Frame> frames;
       !(frames = in_file([&] { return read_batch(*stream, threads); })).empty();) {
    const std::size_t shares = std::min<std::size_t>(threads, frames.size());
    while (workers.size() < shares) workers.emplace_back(map.region, options);
    in_file([&] {
      run_tasks(shares, threads, [&](std::size_t share) {
        for (std::size_t i = frames.size() * share / shares;
             i < frames.size() * (share + 1) / shares; ++i)
          workers[share].add(*stream, frames[i]);
      });
    });
    for (Worker& worker : workers) {
      if (const Table rows = worker.rows.take(); rows.num_rows() > 0) take(rows);
    }
    if (options.progress) options.progress("scoring plans", stream->share_read());
  }
  if (workers.empty())
    throw IoError(ErrorCode::invalid_table,
                  detail::to_text(plans) + ": it has no plans. Export it again");
  if (options.progress) options.progress("done", 1);
  Doubts doubts;
  for (const Worker& worker : workers) doubts.add(worker.doubts);
  doubts.tell(map.region, warnings);
  name_file_in(warnings, detail::to_text(plans));
  warnings.insert(warnings.begin(), about_order.begin(), about_order.end());
  return warnings;
}

}  // namespace geograph
