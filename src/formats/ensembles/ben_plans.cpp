// A TwoDelta frame depends on the plan before it, so changes are applied as they are read, on one
// thread. That works on runs, and not on units, so it is a small part of the cost of a plan.
#include "formats/ensembles/ben_plans.hpp"

#include <numeric>

#include "formats/plans/labels.hpp"
#include "geograph/detail/io/files.hpp"

namespace geograph::detail {
namespace {

std::size_t count_units(std::span<const Run> runs) {
  return std::transform_reduce(runs.begin(), runs.end(), std::size_t{0}, std::plus{},
                               [](Run run) { return run.length; });
}

/// Deals the runs of a change out to the units that have one of its labels. Equal runs are joined,
/// so that a long chain does not split them ever finer.
std::vector<Run> changed_runs(std::span<const Run> before,
                              const std::array<std::uint32_t, 2>& labels, std::vector<Run> change) {
  if (labels[0] == labels[1]) throw_corrupt("it changes one district, and not two");
  std::vector<Run> after;
  after.reserve(before.size());
  const auto append = [&](Run run) {
    if (after.empty() || after.back().label != run.label) after.push_back({run.label, 0});
    after.back().length += run.length;
  };
  const auto refuse = [] {
    throw_corrupt("its change does not fit the two districts of the plan before it");
  };
  auto next = change.begin();
  for (const Run run : before) {
    if (run.label != labels[0] && run.label != labels[1]) {
      append(run);
      continue;
    }
    for (std::uint32_t left = run.length; left > 0;) {
      if (next == change.end()) refuse();
      const std::uint32_t dealt = std::min(left, next->length);
      append({next->label, dealt});
      left -= dealt;
      next->length -= dealt;
      if (next->length == 0) ++next;
    }
  }
  if (next != change.end()) refuse();
  return after;
}

/// Follows a file's frames, and holds the plan that they have come to.
class BenChain {
 public:
  BenChain(ByteStream bytes, std::size_t most_units)
      : frames_(naming_file("plan 1", [&] { return BenFrames(std::move(bytes), most_units); })) {}

  /// Reads the next frame, and returns how many times its plan occurs; 0 at the end.
  /// `check_first(units)` may refuse the size of the first plan, which all the others must have.
  template <class Check>
  std::size_t advance(Check check_first) {
    try {
      std::optional<BenFrame> frame = frames_.next();
      if (!frame) return 0;
      become(*frame);
      if (num_plans_ == 0) check_first(count_units(runs_));
      num_plans_ += frame->times;
      return frame->times;
    } catch (const IoError& error) {
      throw IoError(error.code(),
                    fmt::format("plan {}: {}{}", num_plans_ + 1, error.what(),
                                num_plans_ == 0 ? frames_.doubt_about_packing() : ""));
    }
  }

  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }
  /// So far, with their repeats.
  [[nodiscard]] std::size_t num_plans() const { return num_plans_; }
  [[nodiscard]] double share_read() const { return frames_.share_read(); }

 private:
  void become(BenFrame& frame) {
    if (frame.changed_labels) {
      if (num_plans_ == 0) throw_corrupt("it is a change, but no plan comes before it");
      runs_ = changed_runs(runs_, *frame.changed_labels, std::move(frame.runs));
      return;
    }
    if (num_plans_ > 0 && count_units(frame.runs) != count_units(runs_))
      throw IoError(
          ErrorCode::invalid_table,
          fmt::format(
              "it has {}, and the plans before it have {}. Export them again, all from one map",
              counted(count_units(frame.runs), "unit"), count_units(runs_)));
    runs_ = std::move(frame.runs);
  }

  BenFrames frames_;
  std::vector<Run> runs_;
  std::size_t num_plans_ = 0;
};

class BenPlans : public PlanStream {
 public:
  BenPlans(ByteStream bytes, const UnitOrder& order, const TableOptions& options,
           std::optional<std::size_t> num_plans)
      : chain_(std::move(bytes), std::max(order.units.size(), order.num_units)),
        order_(order),
        options_(options),
        num_plans_(num_plans) {}

  std::optional<Frame> next() override {
    // A plan that repeats very often comes in several frames, so that its rows can be streamed.
    constexpr std::size_t most_times = 512;
    if (times_left_ == 0)
      times_left_ = chain_.advance([&](std::size_t units) { order_.check_length(units); });
    check_num_plans();
    if (times_left_ == 0) return std::nullopt;
    Frame frame{.number = chain_.num_plans() - times_left_ + 1,
                .times = std::min(times_left_, most_times),
                .runs = chain_.runs()};
    times_left_ -= frame.times;
    return frame;
  }

  void decode(const Frame& frame, Assignment& out) const override {
    std::vector<std::int64_t> labels;
    labels.reserve(order_.units.size());
    for (const Run run : frame.runs) labels.insert(labels.end(), run.length, run.label);
    order_.arrange(labels);
    number_integers(labels, options_, out);
  }

  [[nodiscard]] double share_read() const override { return chain_.share_read(); }

 private:
  void check_num_plans() const {
    const std::size_t read = chain_.num_plans();
    if (num_plans_ && (times_left_ == 0 ? read != *num_plans_ : read > *num_plans_))
      throw_corrupt(fmt::format(
          "plan {}: it is {}, as the file's header counts {}", std::min(read, *num_plans_) + 1,
          read < *num_plans_ ? "missing" : "one too many", counted(*num_plans_, "plan")));
  }

  BenChain chain_;
  UnitOrder order_;
  const TableOptions& options_;
  std::optional<std::size_t> num_plans_;
  /// The repeats of the chain's plan that have not been handed on yet.
  std::size_t times_left_ = 0;
};

}  // namespace

std::unique_ptr<PlanStream> open_ben_plans(ByteStream bytes, const UnitOrder& order,
                                           const TableOptions& options,
                                           std::optional<std::size_t> num_plans) {
  return std::make_unique<BenPlans>(std::move(bytes), order, options, num_plans);
}

std::size_t count_ben_plans(ByteStream bytes, std::size_t most_units) {
  const auto check_size = [&](std::size_t units) {
    if (units > most_units) throw_corrupt("it has far too many units");
  };
  BenChain chain(std::move(bytes), most_units);
  while (chain.advance(check_size) > 0) {
  }
  return chain.num_plans();
}

}  // namespace geograph::detail
