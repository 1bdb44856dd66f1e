// The module, and how the library's errors reach Python.
#include "arrays.hpp"
#include "bindings.hpp"
#include "geograph/error.hpp"
#include "geograph/version.hpp"

namespace geograph::python {
namespace {

/// Raises `type(message, units, is_of_access)`. The message is in bytes, as it may name a file.
void raise_error(const std::exception_ptr& thrown, void* type) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error& error) {
    const bool is_of_access =
        error.code() == ErrorCode::cannot_read || error.code() == ErrorCode::cannot_write;
    const nb::tuple arguments = nb::make_tuple(
        nb::bytes(error.what()), column_of<std::int32_t>(error.units(), number_of), is_of_access);
    PyErr_SetObject(static_cast<PyObject*>(type), arguments.ptr());
  }
}

void bind_errors(nb::module_& module) {
  PyObject* const type = PyErr_NewException("pygeograph._core.Error", nullptr, nullptr);
  module.attr("Error") = nb::steal(type);
  nb::register_exception_translator(raise_error, type);
}

}  // namespace
}  // namespace geograph::python

NB_MODULE(_core, module) {
  using namespace geograph::python;
  // An object that a daemon thread or a cache still holds at exit is no fault of the user's.
  nanobind::set_leak_warnings(false);
  module.attr("version") = geograph::version;
  bind_errors(module);
  bind_building(module);
  bind_region(module);
  bind_stored(module);
  bind_plans(module);
}
