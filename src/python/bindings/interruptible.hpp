// Long work that Ctrl-C can stop.
//
// Python handles a signal only when its main thread asks, and a stage of a build may take seconds.
// So the work runs on a thread of its own, while the caller waits without the GIL and asks for
// signals now and then. The worker never touches Python: it hands each callback to the caller.
//
// After an interrupt the caller returns at once. The worker stops at its next callback or `check`,
// or else at its end, so it must own everything that it reads.
#pragma once

#include <condition_variable>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <thread>

namespace geograph::python {

/// The waiting thread, as the worker sees it.
class Caller {
 public:
  /// Throws if the caller has gone.
  void check();
  /// Runs `task` on the caller's thread, with the GIL. Throws if the caller has gone, as it does if
  /// the task throws.
  void run(const std::function<void()>& task);

  /// The worker's last call.
  void finish();
  /// For the caller: runs the worker's tasks until it has finished. Throws what a task or a signal
  /// handler raises.
  void wait();

 private:
  void serve();

  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void()>* task_ = nullptr;
  bool is_finished_ = false;
  bool is_abandoned_ = false;
};

/// Returns `work(caller)`, or throws what that throws. It needs the GIL.
template <class Work>
auto interruptibly(Work work) {
  const auto caller = std::make_shared<Caller>();
  std::packaged_task<std::invoke_result_t<Work, Caller&>(Caller&)> task(std::move(work));
  auto result = task.get_future();
  std::thread([caller, task = std::move(task)]() mutable {
    task(*caller);
    caller->finish();
  }).detach();
  caller->wait();
  return result.get();
}

}  // namespace geograph::python
