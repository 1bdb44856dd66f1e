#include "formats/ensembles/unit_order.hpp"

#include "geograph/detail/io/bytes.hpp"

namespace geograph::detail {

UnitOrder UnitOrder::of_map(const Map& map) {
  return {collect<UnitId>(map.region.unit_ids()), map.region.num_units()};
}

std::vector<Index> UnitOrder::places() const {
  std::vector<Index> of_units(num_units, none);
  for (Index place = 0; place < units.size(); ++place) {
    if (units[place] != UnitId::EXTERIOR) of_units[units[place].value] = place;
  }
  return of_units;
}

void UnitOrder::check_length(std::size_t labels) const {
  if (labels == units.size()) return;
  const std::string remedy =
      !unmatched_row.empty() ? fmt::format(
                                   "Its {} names no unit of the map; correct that, or give the "
                                   "graph that the plans were drawn on",
                                   unmatched_row)
      : is_given() ? "Give the graph that the plans were drawn on"
                   : "Use the map that the plans were drawn on, or give their graph";
  throw IoError(
      ErrorCode::invalid_table,
      fmt::format("it has {}, and {} has {}. {} to EnsembleOptions::order", counted(labels, "unit"),
                  is_given() ? source : "the map", units.size(), remedy));
}

void UnitOrder::arrange(std::vector<std::int64_t>& labels) const {
  check_length(labels.size());
  if (!is_given()) return;
  std::vector<std::int64_t> of_units(num_units, -1);
  for (std::size_t place = 0; place < units.size(); ++place) {
    if (units[place] != UnitId::EXTERIOR) of_units[units[place].value] = labels[place];
  }
  labels = std::move(of_units);
}

void UnitOrder::refuse_for_ids() const {
  if (is_given())
    throw IoError(
        ErrorCode::invalid_table,
        "its plans have ids, and an order is only for plans without them. Leave out "
        "EnsembleOptions::order; or, if the ids only count the graph's nodes, remove them");
}

}  // namespace geograph::detail
