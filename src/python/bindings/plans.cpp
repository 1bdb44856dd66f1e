// Plan and Scorer. Their figures come out under the names of the program's columns.
//
// Calls release the GIL, so the package lets only one thread at a time use each object.
#include <array>
#include <variant>

#include "bindings.hpp"
#include "geograph/plan.hpp"
#include "geograph/scorer.hpp"
#include "gil.hpp"
#include "ragged.hpp"

namespace geograph::python {
namespace {

using Districts = Vector<std::int32_t>;
using Units = Vector<std::int64_t>;

template <class Scores>
struct Figure {
  const char* name;
  std::variant<double Scores::*, std::size_t Scores::*> member;
};

constexpr auto district_figures = std::to_array<Figure<DistrictScores>>({
    {"units", &DistrictScores::units},
    {"area_m2", &DistrictScores::area},
    {"perimeter_m", &DistrictScores::perimeter},
    {"polsby_popper", &DistrictScores::polsby_popper},
    {"schwartzberg", &DistrictScores::schwartzberg},
    {"reock", &DistrictScores::reock},
    {"convex_hull", &DistrictScores::convex_hull},
    {"components", &DistrictScores::components},
    {"polygons", &DistrictScores::polygons},
    {"enclaves", &DistrictScores::enclaves},
    {"cut_edges", &DistrictScores::cut_edges},
    {"bounding_box", &DistrictScores::bounding_box},
    {"rotated_box", &DistrictScores::rotated_box},
    {"length_width", &DistrictScores::length_width},
    {"narrowest_box", &DistrictScores::narrowest_box},
});

/// After `districts` and `contiguous`.
constexpr auto plan_figures = std::to_array<Figure<PlanScores>>({
    {"cut_edges", &PlanScores::cut_edges},
    {"polsby_popper_mean", &PlanScores::polsby_popper_mean},
    {"polsby_popper_min", &PlanScores::polsby_popper_min},
    {"reock_mean", &PlanScores::reock_mean},
    {"reock_min", &PlanScores::reock_min},
    {"convex_hull_mean", &PlanScores::convex_hull_mean},
    {"convex_hull_min", &PlanScores::convex_hull_min},
});

/// Counts are signed, so that pandas can subtract them.
template <class Scores, std::size_t count>
void add_figures(const std::vector<Scores>& rows, const std::array<Figure<Scores>, count>& figures,
                 nb::dict& columns) {
  const auto column = [&]<class T>(T Scores::* member) {
    return column_of<std::conditional_t<std::is_integral_v<T>, std::int64_t, T>>(rows, member);
  };
  for (const auto& [name, member] : figures) columns[name] = std::visit(column, member);
}

template <class Work>
auto without_gil(Work work) {
  const ReleasedGil released;
  return work();
}

DistrictId to_district(std::int32_t number) {
  return number < 0 ? DistrictId::UNASSIGNED : DistrictId{number};
}

nb::dict scores_of(const Plan& plan, unsigned threads) {
  nb::dict columns;
  add_figures(without_gil([&] { return plan.scores(threads); }), district_figures, columns);
  return columns;
}

/// `figure` counts in `district_figures`.
nb::object score_of(const Plan& plan, std::int32_t district, std::size_t figure) {
  const auto score = [&](auto member) {
    return nb::cast(without_gil([&] { return plan.score(to_district(district), member); }));
  };
  return std::visit(score, district_figures.at(figure).member);
}

nb::tuple outlines_of(const Plan& plan) {
  Ragged shapes;
  without_gil([&] {
    for (const DistrictId d : plan.district_ids()) shapes.add(plan.outline(d));
  });
  return std::move(shapes).to_arrays();
}

template <class T>
std::span<const T> row_of(const Matrix<T>& rows, std::size_t row) {
  return {rows.data() + row * rows.shape(1), rows.shape(1)};
}

void make_scorer(Scorer* self, const Region& region, const std::vector<Districts>& splits,
                 const std::vector<Vector<double>>& sums) {
  std::vector<std::vector<DistrictId>> groups;
  groups.reserve(splits.size());
  for (const Districts& column : splits) groups.push_back(to_districts(span_of(column)));
  std::vector<std::vector<double>> weights;
  weights.reserve(sums.size());
  for (const auto& column : sums)
    weights.emplace_back(column.data(), column.data() + column.size());
  without_gil([&] { new (self) Scorer(region, groups, weights); });
}

/// A row for each plan. `splits` and `sums` name those that the scorer was given.
nb::dict summaries_of(Scorer& scorer, const Matrix<std::int32_t>& plans,
                      const std::vector<std::string>& splits,
                      const std::vector<std::string>& sums) {
  std::vector<PlanScores> rows(plans.shape(0));
  without_gil([&] {
    for (std::size_t i = 0; i < rows.size(); ++i)
      rows[i] = scorer.summary(to_districts(row_of(plans, i)));
  });
  nb::dict columns;
  columns["districts"] = column_of<std::int64_t>(rows, &PlanScores::districts);
  columns["contiguous"] =
      column_of<std::uint8_t>(rows, &PlanScores::contiguous).attr("view")("bool");
  add_figures(rows, plan_figures, columns);
  for (std::size_t i = 0; i < splits.size(); ++i) {
    const auto add = [&](const char* suffix, std::size_t PlanScores::Splits::* count) {
      columns[nb::cast(splits[i] + suffix)] = column_of<std::int64_t>(
          rows, [&](const PlanScores& row) { return row.splits.at(i).*count; });
    };
    add("_divided", &PlanScores::Splits::divided);
    add("_cuts", &PlanScores::Splits::cuts);
    add("_pieces", &PlanScores::Splits::pieces);
  }
  for (std::size_t i = 0; i < sums.size(); ++i) {
    columns[nb::cast(sums[i] + "_max_deviation_pct")] = column_of<double>(
        rows, [&](const PlanScores& row) { return row.sums.at(i).max_deviation_pct; });
  }
  return columns;
}

/// A row for each district of each plan, and a column of totals for each of the scorer's sums. No
/// district may be empty.
nb::tuple districts_of(Scorer& scorer, const Matrix<std::int32_t>& plans, std::size_t num_sums) {
  std::vector<DistrictScores> rows;
  std::vector<std::vector<double>> totals(num_sums);
  without_gil([&] {
    for (std::size_t i = 0; i < plans.shape(0); ++i) {
      const std::vector<DistrictId> plan = to_districts(row_of(plans, i));
      std::ranges::copy(scorer.scores(plan), std::back_inserter(rows));
      if (num_sums == 0) continue;
      const PlanScores summary = scorer.summary(plan);
      for (std::size_t sum = 0; sum < num_sums; ++sum)
        std::ranges::copy(summary.sums.at(sum).totals, std::back_inserter(totals[sum]));
    }
  });
  nb::dict columns;
  add_figures(rows, district_figures, columns);
  nb::list arrays;
  for (std::vector<double>& column : totals) arrays.append(to_numpy(std::move(column)));
  return nb::make_tuple(columns, arrays);
}

}  // namespace

void bind_plans(nb::module_& module) {
  const auto released = nb::call_guard<ReleasedGil>();
  nb::list names;
  for (const auto& figure : district_figures) names.append(figure.name);
  module.attr("district_figures") = names;
  nb::class_<Plan>(module, "Plan")
      .def(
          "__init__",
          [](Plan* self, const Region& region, const Districts& districts, std::size_t count) {
            new (self) Plan(region, to_districts(span_of(districts)), count);
          },
          released)
      .def("assignment",
           [](const Plan& self) { return column_of<std::int32_t>(self.assignment(), number_of); })
      .def("sizes",
           [](const Plan& self) {
             return column_of<std::int64_t>(self.district_ids(),
                                            [&](DistrictId d) { return self.units(d).size(); });
           })
      .def("move_one", [](Plan& self, std::int64_t unit,
                          std::int32_t to) { self.move(UnitId{unit}, to_district(to)); })
      .def("move", [](Plan& self, const Units& units,
                      std::int32_t to) { self.move(to_units(units), to_district(to)); })
      .def("can_one_leave",
           [](const Plan& self, std::int64_t unit) { return self.can_leave(UnitId{unit}); })
      .def("can_leave",
           [](const Plan& self, const Units& units) { return self.can_leave(to_units(units)); })
      .def(
          "assign",
          [](Plan& self, const Districts& districts) {
            self.assign(to_districts(span_of(districts)));
          },
          released)
      .def("score", score_of)
      .def("scores", scores_of)
      .def("outlines", outlines_of);
  nb::class_<Scorer>(module, "Scorer")
      .def("__init__", make_scorer)
      .def("summaries", summaries_of)
      .def("districts", districts_of);
}

}  // namespace geograph::python
