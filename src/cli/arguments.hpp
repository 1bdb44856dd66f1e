// What the command line said.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "geograph/formats/layer.hpp"
#include "geograph/options.hpp"

namespace geograph::cli {

enum ExitCode : int { done = 0, bad_input = 1, bad_usage = 2, faults_found = 3 };

struct UsageError : std::runtime_error {
  using runtime_error::runtime_error;
};

struct Distance {
  double value;
  LengthUnit unit;
};

struct Arguments {
  ExitCode (*command)(const Arguments&) = nullptr;

  std::string map;
  BuildOptions build;
  ReadOptions read;
  TableOptions tables;
  std::vector<std::string> joins;
  std::string join_sheet;
  std::string link_sheet;
  std::optional<Distance> min_border;
  std::vector<std::string> links;
  std::vector<std::string> unlinks;
  bool quiet = false;
  std::string output;

  std::string plan;
  std::string plan_column;
  std::string by;
  std::string seats;
  ReadOptions target;
  double min_share = 1e-6;
  bool pieces = false;
  bool merge_enclaves = false;
  std::string zoom;
  std::string lines;
  std::string other;
  std::string other_column;
  std::string other_by;
  std::string other_sheet;
  std::string other_layer;
  std::string weight;
  std::vector<std::string> splits;
  std::string order;
  bool by_district = false;
  std::vector<std::string> sums;
  std::optional<Distance> simplify;
  std::string format;
  std::string title;
  std::string points;
  std::string x_column;
  std::string y_column;
  bool json = false;
  bool queen = false;
};

/// With no command in the result, help or the version has been printed. Throws UsageError.
Arguments parse_arguments(const std::vector<std::string>& words);

ExitCode info(const Arguments& arguments);
ExitCode units(const Arguments& arguments);
ExitCode graph(const Arguments& arguments);
ExitCode locate(const Arguments& arguments);
ExitCode convert(const Arguments& arguments);
ExitCode check(const Arguments& arguments);
ExitCode score(const Arguments& arguments);
ExitCode dissolve(const Arguments& arguments);
ExitCode ensemble(const Arguments& arguments);
ExitCode splits(const Arguments& arguments);
ExitCode compare(const Arguments& arguments);
ExitCode assign(const Arguments& arguments);
ExitCode draw(const Arguments& arguments);

}  // namespace geograph::cli
