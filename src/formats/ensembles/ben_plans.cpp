// A TwoDelta frame depends on the plan before it, so changes are applied as they are read, on one
// thread. A run of them is handed on as one whole plan and the units that each then moves, so that
// any thread can score the run.
#include "formats/ensembles/ben_plans.hpp"

#include "formats/ensembles/ben_labels.hpp"
#include "formats/plans/labels.hpp"
#include "geograph/detail/io/files.hpp"

namespace geograph::detail {
namespace {

/// Follows a file's frames, and holds the plan that they have come to.
class BenChain {
 public:
  /// The changes to a plan of over `most_followed` units are read, but not made.
  BenChain(ByteStream bytes, std::size_t most_units, std::size_t most_followed = npos)
      : frames_(naming_file("plan 1", [&] { return BenFrames(std::move(bytes), most_units); })),
        most_followed_(most_followed) {}

  /// Reads the next frame, and returns how many times its plan occurs; 0 at the end.
  /// `check_first(units)` may refuse the size of the first plan, which all the others must have.
  template <class Check>
  std::size_t advance(Check check_first) {
    try {
      std::optional<BenFrame> frame = frames_.next();
      if (!frame) return 0;
      become(*frame);
      if (num_plans_ == 0) check_first(labels_.size());
      num_plans_ += frame->times;
      return frame->times;
    } catch (const IoError& error) {
      throw IoError(error.code(),
                    fmt::format("plan {}: {}{}", num_plans_ + 1, error.what(),
                                num_plans_ == 0 ? frames_.doubt_about_packing() : ""));
    }
  }

  [[nodiscard]] std::vector<Run> runs() const { return labels_.runs(); }
  /// Set if the last frame was a change.
  [[nodiscard]] const std::optional<BenLabels::Change>& change() const { return change_; }
  /// So far, with their repeats.
  [[nodiscard]] std::size_t num_plans() const { return num_plans_; }
  [[nodiscard]] double share_read() const { return frames_.share_read(); }

 private:
  void become(BenFrame& frame) {
    if (frame.changed_labels) {
      if (num_plans_ == 0) throw_corrupt("it is a change, but no plan comes before it");
      if (labels_.size() <= most_followed_)
        change_ = labels_.change(*frame.changed_labels, frame.runs);
      return;
    }
    if (num_plans_ > 0 && count_units(frame.runs) != labels_.size())
      throw IoError(
          ErrorCode::invalid_table,
          fmt::format(
              "it has {}, and the plans before it have {}. Export them again, all from one map",
              counted(count_units(frame.runs), "unit"), labels_.size()));
    labels_.assign(std::move(frame.runs));
    change_.reset();
  }

  BenFrames frames_;
  std::size_t most_followed_;
  BenLabels labels_;
  std::optional<BenLabels::Change> change_;
  std::size_t num_plans_ = 0;
};

class BenPlans : public PlanStream {
 public:
  BenPlans(ByteStream bytes, const UnitOrder& order, const TableOptions& options,
           std::optional<std::size_t> num_plans)
      : chain_(std::move(bytes), std::max(order.units.size(), order.num_units)),
        order_(order),
        options_(options),
        num_plans_(num_plans),
        has_every_place_(std::ranges::count(order.units, UnitId::EXTERIOR) == 0) {}

  std::optional<Frame> next() override {
    if (!has_plan()) return std::nullopt;
    Frame frame{.number = chain_.num_plans() - times_left_ + 1,
                .times = std::min(times_left_, most_plans),
                .runs = chain_.runs()};
    times_left_ -= frame.times;
    for (std::size_t plans = frame.times;
         times_left_ == 0 && frame.steps.size() < most_steps && has_plan();) {
      std::optional<Step> step = as_step();
      plans += times_left_;
      if (!step || plans > most_plans) break;
      frame.steps.push_back(std::move(*step));
      times_left_ = 0;
    }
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
  /// A plan that repeats very often comes in several frames, so that its rows can be streamed.
  static constexpr std::size_t most_plans = 512;
  /// With so many, the whole plan is a small part of a frame's cost, and threads still get fair
  /// shares.
  static constexpr std::size_t most_steps = 31;

  /// Reads on if the chain's plan has been handed on.
  bool has_plan() {
    if (times_left_ == 0)
      times_left_ = chain_.advance([&](std::size_t units) { order_.check_length(units); });
    check_num_plans();
    return times_left_ > 0;
  }

  /// Where the map lacks some places, a label may go out of use on it unseen.
  [[nodiscard]] std::optional<Step> as_step() const {
    const auto& change = chain_.change();
    if (!change || !change->keeps_labels || !has_every_place_) return std::nullopt;
    Step step{{}, times_left_};
    std::ranges::transform(change->gains, step.handovers.begin(), [&](const auto& gain) {
      return Handover{gain.first,
                      collect<UnitId>(gain.second | std::views::transform([&](Index place) {
                                        return order_.units[place];
                                      }))};
    });
    return step;
  }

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
  bool has_every_place_;
  /// The repeats of the chain's plan that have not been handed on yet.
  std::size_t times_left_ = 0;
};

}  // namespace

std::unique_ptr<PlanStream> open_ben_plans(ByteStream bytes, const UnitOrder& order,
                                           const TableOptions& options,
                                           std::optional<std::size_t> num_plans) {
  return std::make_unique<BenPlans>(std::move(bytes), order, options, num_plans);
}

std::size_t count_ben_plans(ByteStream bytes, std::size_t most_units, std::size_t most_followed) {
  const auto check_size = [&](std::size_t units) {
    if (units > most_units) throw_corrupt("it has far too many units");
  };
  BenChain chain(std::move(bytes), most_units, most_followed);
  while (chain.advance(check_size) > 0) {
  }
  return chain.num_plans();
}

}  // namespace geograph::detail
