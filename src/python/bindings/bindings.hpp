// The parts of the module `pygeograph._core`, which is private. Units and districts are numbers
// here; the package gives them their labels. `_core.pyi` has the signatures.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

namespace geograph::python {

void bind_building(nanobind::module_& module);
void bind_region(nanobind::module_& module);
void bind_stored(nanobind::module_& module);
void bind_plans(nanobind::module_& module);

}  // namespace geograph::python
