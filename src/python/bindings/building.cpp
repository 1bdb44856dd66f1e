// From arrays and options to a Region.
#include <algorithm>

#include "bindings.hpp"
#include "geograph/region.hpp"
#include "gil.hpp"
#include "interruptible.hpp"
#include "ragged.hpp"

namespace geograph::python {
namespace {

/// Even without a callback, each stage is a chance to stop.
Progress progress_through(Caller& caller, nb::handle callback) {
  return [&caller, callback](std::string_view stage, double done) {
    callback.is_valid() ? caller.run([&] { call_python(callback, stage, done); }) : caller.check();
  };
}

/// The callback gets a copy of the points, since a traceback could keep a view of them alive.
std::function<void(std::span<Coord>)> transform_through(Caller& caller, nb::handle callback) {
  if (!callback.is_valid()) return {};
  return [&caller, callback](std::span<Coord> points) {
    caller.run([&] {
      const auto images = nb::cast<Points>(
          call_python(callback, to_numpy(std::vector<Coord>(points.begin(), points.end()))));
      if (images.shape(0) != points.size()) throw nb::value_error("a transformation lost points");
      std::ranges::copy(span_of(images), points.begin());
    });
  };
}

Region build(Shapes& shapes, const BuildOptions& options,
             std::optional<std::pair<double, double>> meters_per_unit, nb::handle to_lon_lat,
             nb::handle progress) {
  Projection projection;
  if (meters_per_unit)
    projection.meters_per_unit = {meters_per_unit->first, meters_per_unit->second};
  for (nb::handle* const callback : {&to_lon_lat, &progress}) {
    if (callback->is_none()) *callback = {};
  }
  return interruptibly([=, options = options, shapes = std::move(shapes)](Caller& caller) mutable {
    options.progress = progress_through(caller, progress);
    projection.to_lon_lat = transform_through(caller, to_lon_lat);
    return Region(std::move(shapes), options, projection);
  });
}

void bind_options(nb::module_& module) {
  nb::enum_<Metric>(module, "Metric")
      .value("ellipsoid", Metric::ellipsoid)
      .value("sphere", Metric::sphere)
      .value("planar", Metric::planar);
  nb::enum_<Overlaps>(module, "Overlaps")
      .value("resolve", Overlaps::resolve)
      .value("force", Overlaps::force)
      .value("refuse", Overlaps::refuse);
  nb::enum_<LengthUnit>(module, "LengthUnit")
      .value("input", LengthUnit::input)
      .value("meters", LengthUnit::meters);
  nb::class_<BuildOptions>(module, "BuildOptions")
      .def(nb::init<>())
      .def_rw("snap_tol", &BuildOptions::snap_tol)
      .def_rw("snap_unit", &BuildOptions::snap_unit)
      .def_rw("snap_auto", &BuildOptions::snap_auto)
      .def_rw("fill_gaps", &BuildOptions::fill_gaps)
      .def_rw("fill_gaps_unit", &BuildOptions::fill_gaps_unit)
      .def_rw("fill_gaps_auto", &BuildOptions::fill_gaps_auto)
      .def_rw("overlaps", &BuildOptions::overlaps)
      .def_rw("metric", &BuildOptions::metric)
      .def_rw("threads", &BuildOptions::threads);
}

}  // namespace

void bind_building(nb::module_& module) {
  bind_options(module);
  const nb::class_<Shapes> shapes(module, "Shapes");
  module.def("are_single_rings", are_single_rings);
  module.def("to_shapes", to_shapes);
  module.def("build", build, nb::arg("shapes"), nb::arg("options"),
             nb::arg("meters_per_unit").none(), nb::arg("to_lon_lat").none(),
             nb::arg("progress").none());
}

}  // namespace geograph::python
