// Giving up the GIL and calling Python, in ways that are safe while the interpreter exits.
//
// Before 3.14, Python ends a daemon thread that asks for the GIL then, by unwinding its stack. That
// aborts the process at the first destructor or catch-all. So such a thread sleeps until the
// process ends, as it does from 3.14.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <thread>

namespace geograph::python {

/// `call` is of Python's C interface, so the only unwinding is that of a thread's end.
template <class Call>
auto sleeping_at_exit(Call call) {
  try {
    return call();
  } catch (...) {
    while (true) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

/// Other threads may run while this lives. It serves as a call guard too.
class ReleasedGil {
 public:
  ReleasedGil() = default;
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil() {
    sleeping_at_exit([&] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

/// Python code may give up the GIL at any line. Throws what it raises.
template <class... Arguments>
nanobind::object call_python(nanobind::handle function, Arguments&&... arguments) {
  const nanobind::tuple all = nanobind::make_tuple(std::forward<Arguments>(arguments)...);
  PyObject* const result =
      sleeping_at_exit([&] { return PyObject_CallObject(function.ptr(), all.ptr()); });
  if (result == nullptr) throw nanobind::python_error();
  return nanobind::steal(result);
}

}  // namespace geograph::python
