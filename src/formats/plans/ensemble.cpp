// Scores many plans on all cores, with the rows in order.
//
// Plans are read in batches, and each thread takes a consecutive share of a batch. It keeps one
// Plan, assigns each new plan to it, and scores again only the districts that changed. In a Markov
// chain those are few. The sums are exact, so the figures do not depend on the order or the
// threads.

#include "formats/common/cells.hpp"
#include "formats/matching/readings/scatter.hpp"
#include "formats/plans/labels.hpp"
#include "formats/plans/plan_stream.hpp"
#include "formats/plans/slivers.hpp"
#include "formats/plans/totals.hpp"
#include "formats/tables/column_names.hpp"
#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/io/files.hpp"
#include "geograph/detail/plan/dispersion.hpp"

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
      warnings.push_back(
          fmt::format("{} of {} {} scattered, and far from contiguous: in {}, {}. Its units may be "
                      "in another order than the map's, or have the wrong key. Give the plans by "
                      "id, or use the map that they were drawn on",
                      scattered, counted(plans, "plan"), scattered == 1 ? "is" : "are",
                      first_scattered->name, first_scattered->scatter.text()));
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

/// Scores one plan after another, keeping the figures of each district that does not change.
class Scorer {
 public:
  Rows rows;
  Doubts doubts;

  Scorer(const Region& region, const EnsembleOptions& options)
      : options_(options), plan_(region, std::vector(region.num_units(), DistrictId::UNASSIGNED)) {
    for (const auto& [name, groups] : options.splits) plan_.track(groups);
  }

  void add(const PlanStream& stream, const Frame& frame) {
    naming_file(name_of(frame), [&] { stream.decode(frame, next_); });
    become_next();
    note_doubts(frame);
    const Table districts =
        options_.by_district ? score_table(plan_, scores_, next_.labels, options_.sums) : Table();
    for (std::size_t time = 0; time < frame.times; ++time) {
      const std::string name =
          frame.name.empty() ? fmt::to_string(frame.number + time) : frame.name;
      options_.by_district ? add_districts(name, districts) : add_summary(name);
    }
  }

 private:
  void become_next() {
    std::vector<std::uint8_t> changed(std::max(next_.labels.size(), plan_.num_districts()) + 1);
    const std::span<const DistrictId> before = plan_.assignment();
    for (std::size_t unit = 0; unit < before.size(); ++unit) {
      if (before[unit] != next_.districts[unit])
        changed[before[unit].value + 1] = changed[next_.districts[unit].value + 1] = 1;
    }
    plan_.assign(next_.districts);
    scores_.resize(next_.labels.size());
    for (std::size_t d = 0; d < scores_.size(); ++d) {
      if (changed[d + 1] == 0) continue;
      scores_[d] = options_.by_district ? plan_.score(DistrictId{d}) : summary_of(DistrictId{d});
      if (harmful_sliver_share(plan_, DistrictId{d}) > 0) doubts.is_spoilt_by_slivers = true;
    }
  }

  /// The scores have the pieces already, so only a plan with many costs a search for scatter.
  void note_doubts(const Frame& frame) {
    const std::size_t unassigned = plan_.units(DistrictId::UNASSIGNED).size();
    doubts.plans += frame.times;
    doubts.with_unassigned += unassigned > 0 ? frame.times : 0;
    if (!frame.name.empty() && is_unlike_a_plan(frame.name, next_))
      doubts.unlike_plans.push_back(frame.name);
    std::size_t extra_pieces = 0;
    for (const DistrictScores& score : scores_)
      extra_pieces += std::max<std::size_t>(score.components, 1) - 1;
    if (!may_be_scattered(extra_pieces, next_.districts.size() - unassigned)) return;
    const std::optional<Scatter> scatter = find_scatter(plan_.region(), next_.districts);
    if (!scatter) return;
    doubts.scattered += frame.times;
    if (!doubts.first_scattered) doubts.first_scattered = {frame.number, name_of(frame), *scatter};
  }

  /// Only what a plan's row needs, from one hull.
  [[nodiscard]] DistrictScores summary_of(DistrictId d) const {
    const SharedMap& map = *Access::data(plan_.region()).map;
    const auto is_member = [&, all = plan_.assignment()](UnitId unit) {
      return all[unit.value] == d;
    };
    const Dispersion dispersion(map, border_edges(map, plan_.frontier(d), is_member),
                                plan_.area(d));
    return {.polsby_popper = plan_.compactness(d),
            .reock = dispersion.reock(),
            .convex_hull = dispersion.hull_ratio(),
            .components = plan_.score(d, &DistrictScores::components)};
  }

  void add_districts(const std::string& name, const Table& districts) {
    for (std::size_t row = 0; row < districts.num_rows(); ++row) {
      rows.next("plan").push_text(name);
      for (const Column& column : districts.columns())
        rows.next(column.name()).push_back(column[row]);
      rows.end_row();
    }
  }

  void add_mean_and_min(std::string_view name, double DistrictScores::* figure) {
    const auto values = collect<double>(scores_ | std::views::transform(figure));
    rows.add(name, "_mean", mean_of(values));
    rows.add(name, "_min", values.empty() ? nowhere.x : std::ranges::min(values));
  }

  void add_summary(const std::string& name) {
    rows.next("plan").push_text(name);
    rows.add("districts", "", scores_.size());
    const bool contiguous = std::ranges::all_of(
        scores_, [](const DistrictScores& score) { return score.components <= 1; });
    rows.next("contiguous").push_back(make_cell(CellType::boolean, contiguous ? "true" : "false"));
    rows.add("cut_edges", "", plan_.cut_edges().size());
    add_mean_and_min("polsby_popper", &DistrictScores::polsby_popper);
    add_mean_and_min("reock", &DistrictScores::reock);
    add_mean_and_min("convex_hull", &DistrictScores::convex_hull);
    for (std::size_t i = 0; i < options_.splits.size(); ++i) {
      rows.add(options_.splits[i].first, "_divided", plan_.crosstab(i).divided());
      rows.add(options_.splits[i].first, "_cuts", plan_.crosstab(i).cuts());
      rows.add(options_.splits[i].first, "_pieces", plan_.crosstab(i).pieces());
    }
    for (const Weights& weights : options_.sums) {
      const std::vector<double> totals = district_totals(plan_, scores_.size(), weights);
      const double mean = mean_of(totals);
      double widest = 0;
      for (const double total : totals) widest = std::max(widest, std::abs(total - mean));
      rows.add(weights.first, "_max_deviation_pct", 100 * widest / std::abs(mean));
    }
    rows.end_row();
  }

  const EnsembleOptions& options_;
  Plan plan_;
  Assignment next_;
  std::vector<DistrictScores> scores_;
};

/// For each thread, some hundred plans or some megabytes.
std::vector<Frame> read_batch(PlanStream& stream, std::size_t threads) {
  std::vector<Frame> frames;
  for (std::size_t plans = 0, bytes = 0;
       plans < 512 * threads && bytes < (std::size_t{16} << 20U) * threads;) {
    std::optional<Frame> frame = stream.next();
    if (!frame) break;
    plans += frame->times;
    bytes += frame->bytes.size();
    frames.push_back(std::move(*frame));
  }
  return frames;
}

}  // namespace

std::vector<std::string> score_ensemble(const Map& map, const std::filesystem::path& plans,
                                        const std::function<void(const Table&)>& take,
                                        const EnsembleOptions& options) {
  Warnings warnings;
  const auto in_file = [&](auto work) { return naming_file(detail::to_text(plans), work); };
  const auto stream =
      in_file([&] { return PlanStream::open(plans, map, options.table, warnings); });
  const unsigned threads = count_threads(options.threads);
  std::vector<Scorer> scorers;
  for (std::vector<Frame> frames;
       !(frames = in_file([&] { return read_batch(*stream, threads); })).empty();) {
    const std::size_t shares = std::min<std::size_t>(threads, frames.size());
    while (scorers.size() < shares) scorers.emplace_back(map.region, options);
    in_file([&] {
      run_tasks(shares, threads, [&](std::size_t share) {
        for (std::size_t i = frames.size() * share / shares;
             i < frames.size() * (share + 1) / shares; ++i)
          scorers[share].add(*stream, frames[i]);
      });
    });
    for (Scorer& scorer : scorers) {
      if (const Table rows = scorer.rows.take(); rows.num_rows() > 0) take(rows);
    }
    if (options.progress) options.progress("scoring plans", stream->share_read());
  }
  if (scorers.empty())
    throw IoError(ErrorCode::invalid_table,
                  detail::to_text(plans) + ": it has no plans. Export it again");
  if (options.progress) options.progress("done", 1);
  Doubts doubts;
  for (const Scorer& scorer : scorers) doubts.add(scorer.doubts);
  doubts.tell(map.region, warnings);
  name_file_in(warnings, detail::to_text(plans));
  return warnings;
}

}  // namespace geograph
