// What people and programs add to a table, or change in it, without changing what it says.
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "trial/sample.hpp"

namespace geograph::test::trial {
namespace {

using Rows = std::vector<Texts>;

void add_above(Rows& rows, const std::string& line) { rows.insert(rows.begin(), Texts{line}); }

void add_below(Rows& rows, const Texts& lines) {
  for (const std::string& line : lines) rows.push_back({line});
}

/// Its other cells have a number that is no unit's.
void add_row(Rows& rows, const std::string& label) {
  rows.emplace_back(rows[0].size(), "99999");
  rows.back()[0] = label;
}

void add_before_last(Rows& rows, Texts row) { rows.insert(rows.end() - 1, std::move(row)); }

/// A spreadsheet writes as many cells in each row.
void add_padded_note(Rows& rows) {
  add_below(rows, {"Source: county clerk"});
  rows.back().resize(rows[0].size());
}

void add_totals_and_notes(Rows& rows) {
  add_row(rows, "Total");
  add_below(rows, {"", "Notes", "* Provisional", "Printed 3/1/2022"});
}

void add_code_fence(Rows& rows) {
  add_above(rows, "```csv");
  add_below(rows, {"```"});
}

void add_margin(Rows& rows) {
  for (Texts& row : rows) row.insert(row.begin(), "");
}

void part_by_semicolons(Rows& rows) {
  for (Texts& row : rows) row = {fmt::to_string(fmt::join(row, ";"))};
}

void change_a_population(Rows& rows, const std::string& cell) {
  for (std::size_t column = 0; column < rows[0].size(); ++column) {
    if (rows[0][column] == "POP") rows[rows.size() / 2][column] = cell;
  }
}

struct Habit {
  std::string_view name;
  void (*apply)(Rows&);
};

constexpr auto habits = std::to_array<Habit>({
    {"a title", [](Rows& rows) { add_above(rows, "Adopted plan"); }},
    {"a date", [](Rows& rows) { add_above(rows, "3/1/2022"); }},
    {"a note", [](Rows& rows) { add_below(rows, {"Source: county clerk"}); }},
    {"a note with a comma", [](Rows& rows) { add_below(rows, {"Source: county clerk, 2020"}); }},
    {"a padded note", add_padded_note},
    {"a note between rows", [](Rows& rows) { add_before_last(rows, {"Added later"}); }},
    {"totals and notes", add_totals_and_notes},
    {"statewide totals", [](Rows& rows) { add_row(rows, "Statewide"); }},
    {"unnamed totals", [](Rows& rows) { add_row(rows, ""); }},
    {"a row for no unit", [](Rows& rows) { add_row(rows, "99999"); }},
    {"the first line again", [](Rows& rows) { add_before_last(rows, rows[0]); }},
    {"a row pasted twice", [](Rows& rows) { add_before_last(rows, rows[rows.size() / 2]); }},
    {"a code fence", add_code_fence},
    {"a margin", add_margin},
    {"semicolons", part_by_semicolons},
    {"a blank population", [](Rows& rows) { change_a_population(rows, ""); }},
    {"a corrected population", [](Rows& rows) { change_a_population(rows, "3456"); }},
});

Texts split(std::string_view text, char delimiter) {
  Texts parts(1);
  for (const char c : text) {
    if (c == delimiter) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

}  // namespace

void apply_any_habit(Sample& made, Random& random) {
  Rows rows;
  for (const std::string& line : split(made.csv, '\n')) {
    if (!line.empty()) rows.push_back(split(line, ','));
  }
  const Habit& habit = habits.at(random.below(habits.size()));
  habit.apply(rows);
  made.csv.clear();
  for (const Texts& row : rows) made.csv += fmt::format("{}\n", fmt::join(row, ","));
  made.key += fmt::format(", with {}", habit.name);
}

}  // namespace geograph::test::trial
