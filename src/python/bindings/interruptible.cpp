#include "interruptible.hpp"

#include <chrono>
#include <stdexcept>

#include "gil.hpp"

namespace geograph::python {
namespace {

/// Too short for a person to notice, and too seldom to slow other threads.
constexpr std::chrono::milliseconds signal_interval{20};

/// An import could run Python code, and the package has imported `threading` already.
bool is_main_thread() {
  const nanobind::handle threading = PyDict_GetItemString(PyImport_GetModuleDict(), "threading");
  return threading.is_valid() && call_python(threading.attr("current_thread"))
                                     .is(call_python(threading.attr("main_thread")));
}

}  // namespace

void Caller::check() {
  const std::scoped_lock lock(mutex_);
  if (is_abandoned_) throw std::runtime_error("the caller has gone");
}

void Caller::run(const std::function<void()>& task) {
  {
    std::unique_lock lock(mutex_);
    task_ = &task;
    changed_.notify_all();
    changed_.wait(lock, [&] { return task_ == nullptr || is_abandoned_; });
  }
  check();
}

void Caller::finish() {
  const std::scoped_lock lock(mutex_);
  is_finished_ = true;
  changed_.notify_all();
}

void Caller::wait() try { serve(); } catch (...) {
  const std::scoped_lock lock(mutex_);
  is_abandoned_ = true;
  changed_.notify_all();
  throw;
}

void Caller::serve() {
  const bool gets_signals = is_main_thread();
  const auto has_news = [&] { return task_ != nullptr || is_finished_; };
  while (true) {
    const std::function<void()>* task = nullptr;
    {
      const ReleasedGil released;
      std::unique_lock lock(mutex_);
      if (gets_signals) {
        changed_.wait_for(lock, signal_interval, has_news);
      } else {
        changed_.wait(lock, has_news);
      }
      if (is_finished_) return;
      task = task_;
    }
    if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
    if (task == nullptr) continue;
    (*task)();
    const std::scoped_lock lock(mutex_);
    task_ = nullptr;
    changed_.notify_all();
  }
}

}  // namespace geograph::python
