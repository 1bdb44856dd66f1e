#include "formats/ensembles/tabled_plans.hpp"

#include "formats/matching/result/matched_table.hpp"
#include "formats/plans/labels.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// Whether a column is where a data frame has its ids, and is the same as the frame's index.
bool repeats_index(const TableFile& file, Index column) {
  const auto is_alike = [&](Index row) {
    return file.cell(row, column) == file.cell(row, file.first_column());
  };
  return column != file.first_column() && column == usual_id_column(file) &&
         std::ranges::all_of(file.records(), is_alike);
}

/// Whether a column has a different cell in each row, and is headed as a key or repeats the index.
/// In enough rows, it may also be a count or have no heading.
bool is_second_key(const TableFile& file, Index column) {
  const bool may_be_ids = file.num_records() >= least_telling_order &&
                          (file.heading(column).empty() || file.counts_rows(column));
  const bool is_marked_so = file.num_records() >= least_telling_rows &&
                            (names_key(file.heading(column)) || repeats_index(file, column));
  if (!may_be_ids && !is_marked_so) return false;
  HashMap<std::string_view, bool> seen;
  return std::ranges::all_of(
      file.records(), [&](Index row) { return seen.try_emplace(file.cell(row, column)).second; });
}

/// Where each row of the file is a plan, the rows above the ids or the first plan are titles.
std::vector<Index> plan_columns(const Reading& reading, Warnings& warnings) {
  const TableFile& file = reading.file;
  const std::vector<Key::Part>& parts = reading.key.parts;
  const Index first = !file.sheet().is_transposed() ? 0
                      : parts.empty()               ? file.first_column()
                                                    : parts[0].column;
  std::vector<Index> columns = file.data_columns(warnings);
  std::erase_if(columns, [&](Index c) {
    return c < first || reading.key.uses(c) || reading.file.is_blank(c);
  });
  std::erase_if(columns, [&](Index c) {
    if (!is_second_key(file, c)) return false;
    warnings.push_back(
        fmt::format("passed over {}, which has ids and no plan", shown(file.name(c))));
    return true;
  });
  return columns;
}

/// The columns' headings. One that recurs gets _2, _3 and so on, and a blank one stays blank.
std::vector<std::string> plan_names(const TableFile& file, std::span<const Index> columns) {
  std::vector<std::string> names;
  HashMap<std::string, std::size_t> uses;
  for (const Index column : columns) {
    const std::string heading(file.heading(column));
    std::string name = heading;
    while (!heading.empty() && !uses.try_emplace(name, 1).second)
      name = fmt::format("{}_{}", heading, ++uses.at(heading));
    names.push_back(std::move(name));
  }
  return names;
}

class TabledPlans : public PlanStream {
 public:
  TabledPlans(const MatchedTable& matched, std::vector<Index> rows, const TableOptions& options,
              Warnings& warnings)
      : file_(matched.file()),
        options_(options),
        rows_(std::move(rows)),
        columns_(plan_columns(matched.reading(), warnings)),
        names_(plan_names(file_, columns_)) {}

  std::optional<Frame> next() override {
    if (read_ == columns_.size()) return std::nullopt;
    ++read_;
    return Frame{read_, 1, names_[read_ - 1]};
  }

  void decode(const Frame& frame, Assignment& out) const override {
    const Index column = columns_[frame.number - 1];
    std::vector<std::string_view> labels;
    labels.reserve(rows_.size());
    for (const Index row : rows_)
      labels.push_back(row == none ? "" : trim(file_.value(row, column)));
    out = {};
    number_labels(labels, options_, out);
  }

  [[nodiscard]] double share_read() const override {
    return static_cast<double>(read_) / static_cast<double>(columns_.size() + 1);
  }

 private:
  TableFile file_;
  const TableOptions& options_;
  /// For each unit.
  std::vector<Index> rows_;
  std::vector<Index> columns_;
  std::vector<std::string> names_;
  std::size_t read_ = 0;
};

/// The median soundness of a table's last few plans. On a small map one plan may look sound by
/// luck, and the first columns may hold no plans at all.
Soundness soundness_of_ensemble(const Reading& reading, const Map& map,
                                const TableOptions& options) {
  // Two lucky plans cannot sway five, and each one is built for every reading by small numbers.
  constexpr std::ptrdiff_t most_sampled = 5;
  Warnings ignored;
  const std::vector<Index> plans = plan_columns(reading, ignored);
  std::vector<Soundness> sample;
  for (const Index column : plans | std::views::reverse | std::views::take(most_sampled))
    sample.push_back(soundness_in(reading, column, map, options));
  std::ranges::sort(sample);
  return sample.empty() ? Soundness::scattered : sample[sample.size() / 2];
}

/// Judges a table without ids as it will be read, with its rows in the given order.
auto in_order(std::function<Soundness(const Reading&)> soundness, const UnitOrder& order) {
  return [soundness = std::move(soundness), &order](Reading reading) {
    if (reading.key.is_row_order() && reading.units.size() == order.units.size())
      reading.units = order.units;
    return soundness(reading);
  };
}

}  // namespace

Soundness soundness_in(const Reading& reading, Index column, const Map& map,
                       const TableOptions& options) {
  std::vector<std::string_view> labels(map.ids.size());
  for (Index row = 0; row < reading.units.size(); ++row) {
    if (reading.units[row] != UnitId::EXTERIOR)
      labels[reading.units[row].value] = trim(reading.file.value(row, column));
  }
  Assignment plan;
  number_labels(labels, options, plan);
  return soundness_of(map.region, plan.districts);
}

Request ensemble_request(const Map& map, const TableOptions& options) {
  const auto soundness = [&](const Reading& reading) {
    return soundness_of_ensemble(reading, map, options);
  };
  return {Purpose::ensemble, {}, soundness};
}

std::unique_ptr<PlanStream> open_tabled_plans(const std::filesystem::path& path, const Map& map,
                                              const UnitOrder& order, const TableOptions& options,
                                              Warnings& warnings) {
  Request request = ensemble_request(map, options);
  if (order.is_given()) request.soundness = in_order(std::move(request.soundness), order);
  Choice choice = read_and_choose(path, map, options, request, warnings);
  if (choice.winner.key.is_row_order()) {
    order.check_length(choice.winner.units.size());
    choice.is_order_known = order.is_given();
  } else if (choice.winner.found > 0) {
    order.refuse_for_ids();
  }
  const MatchedTable matched(choice, map, warnings);
  std::vector<Index> rows =
      order.is_given() && choice.winner.found > 0 ? order.places() : matched.rows_of_units();
  return std::make_unique<TabledPlans>(matched, std::move(rows), options, warnings);
}

}  // namespace geograph::detail
