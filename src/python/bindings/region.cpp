// A Region's answers, and the overlay of two, as columns.
#include "geograph/region.hpp"

#include "bindings.hpp"
#include "geograph/overlay.hpp"
#include "interruptible.hpp"
#include "ragged.hpp"

namespace geograph::python {
namespace {

nb::tuple measures_of(const Region& region) {
  const auto column = [&](double (Region::*measure)(UnitId) const) {
    return column_of<double>(region.unit_ids(), std::bind_front(measure, &region));
  };
  return nb::make_tuple(column(&Region::area), column(&Region::perimeter),
                        column(&Region::exterior_boundary_length));
}

/// The offsets and targets of the compressed sparse rows, and the length of each edge's border.
nb::tuple graph_of(const Region& region, bool queen) {
  const AdjacencyMatrix& graph = queen ? region.touching() : region.adjacency();
  std::vector<double> lengths(graph.weights().begin(), graph.weights().end());
  if (queen) {
    for (const UnitId unit : region.unit_ids()) {
      for (const UnitId other : graph.neighbors(unit))
        lengths.push_back(region.shared_boundary_length(unit, other));
    }
  }
  return nb::make_tuple(column_of<std::int64_t>(graph.offsets(), std::identity{}),
                        column_of<std::int64_t>(graph.targets(), number_of),
                        to_numpy(std::move(lengths)));
}

/// For each stretch of border in each direction: the unit on its left, and its first point.
nb::tuple corners_of(const Region& region) {
  std::vector<Border> sides;
  for (const Border border : region.borders())
    sides.insert(sides.end(), {border, border.reversed()});
  return nb::make_tuple(
      column_of<std::int32_t>(sides, [](const Border& side) { return number_of(side.left()); }),
      column_of<Coord>(sides, [](const Border& side) { return side.points().front(); }));
}

nb::tuple findings_of(const Region& region) {
  (void)interruptibly([region](Caller&) { return region.report().size(); });
  const Report& report = region.report();
  nb::list kinds;
  std::vector<UnitId> units;
  for (const Finding& finding : report) {
    kinds.append(to_string(finding.kind));
    units.insert(units.end(), finding.units.begin(), finding.units.end());
  }
  return nb::make_tuple(
      kinds, column_of<std::uint8_t>(report, [](const Finding& f) { return is_repair(f.kind); }),
      column_of<std::int64_t>(report, [](const Finding& f) { return f.units.size(); }),
      column_of<std::int32_t>(units, number_of), column_of<double>(report, &Finding::size),
      column_of<Coord>(report, &Finding::place));
}

nb::tuple shapes_of(const Region& region, double tolerance, LengthUnit unit) {
  return interruptibly([=](Caller&) {
           Ragged shapes;
           if (tolerance == 0) {
             for (const UnitId id : region.unit_ids()) shapes.add(region.geometry(id));
           } else {
             for (const auto& shape : region.simplified_geometries(tolerance, unit))
               shapes.add(shape);
           }
           return shapes;
         })
      .to_arrays();
}

std::vector<UnitPair> to_pairs(const Matrix<std::int64_t>& rows) {
  if (rows.shape(1) != 2) throw nb::value_error("a pair has two units");
  std::vector<UnitPair> pairs;
  pairs.reserve(rows.shape(0));
  for (std::size_t row = 0; row < rows.shape(0); ++row)
    pairs.emplace_back(UnitId{rows(row, 0)}, UnitId{rows(row, 1)});
  return pairs;
}

Region with_edits(const Region& region, const Matrix<std::int64_t>& rows, bool links) {
  return interruptibly([=, pairs = to_pairs(rows)](Caller&) {
    return links ? region.with_forced_adjacencies(pairs) : region.without_adjacencies(pairs);
  });
}

nb::tuple bridges_of(const Region& region) {
  const auto pairs = interruptibly([region](Caller&) { return region.suggest_bridges(); });
  return nb::make_tuple(column_of<std::int32_t>(std::views::keys(pairs), number_of),
                        column_of<std::int32_t>(std::views::values(pairs), number_of));
}

nb::object units_at(const Region& region, const Points& points, unsigned threads) {
  const std::span<const Coord> given = span_of(points);
  const auto units = interruptibly([=, copy = std::vector(given.begin(), given.end())](Caller&) {
    return region.units_at(copy, threads);
  });
  return column_of<std::int32_t>(
      units, [](std::optional<UnitId> unit) { return number_of(unit.value_or(UnitId::EXTERIOR)); });
}

Overlay overlay_of(const Region& source, const Region& target, unsigned threads) {
  return interruptibly([=](Caller&) { return Overlay(source, target, threads); });
}

nb::object largest_pieces(const Region& source, const Region& target, double min_share,
                          unsigned threads) {
  return column_of<std::int32_t>(overlay_of(source, target, threads).assignment(min_share),
                                 number_of);
}

/// Each piece's source, target, area and share.
nb::tuple all_pieces(const Region& source, const Region& target, unsigned threads) {
  const Overlay overlay = overlay_of(source, target, threads);
  std::vector<Piece> pieces;
  std::vector<std::int32_t> sources;
  for (const UnitId unit : source.unit_ids()) {
    std::ranges::copy(overlay.pieces(unit), std::back_inserter(pieces));
    sources.resize(pieces.size(), number_of(unit));
  }
  return nb::make_tuple(
      to_numpy(std::move(sources)),
      column_of<std::int32_t>(pieces, [](const Piece& piece) { return number_of(piece.target); }),
      column_of<double>(pieces, &Piece::area), column_of<double>(pieces, &Piece::share));
}

}  // namespace

void bind_region(nb::module_& module) {
  nb::class_<Region>(module, "Region")
      .def("num_units", &Region::num_units)
      .def("num_gaps", &Region::num_gaps)
      .def("num_pairs",
           [](const Region& self) { return self.adjacency().num_directed_edges() / 2; })
      .def("metric", &Region::metric)
      .def("bounds",
           [](const Region& self) {
             return to_numpy(std::vector{self.bounds_all().min, self.bounds_all().max});
           })
      .def("measures", measures_of)
      .def("graph", graph_of)
      .def("corners", corners_of)
      .def("findings", findings_of)
      .def("shapes", shapes_of)
      .def("with_edits", with_edits)
      .def("bridges", bridges_of)
      .def("units_at", units_at)
      .def("largest_pieces", largest_pieces)
      .def("all_pieces", all_pieces);
}

}  // namespace geograph::python
