// Work that can be put down and taken up again, as a coroutine. The strategies are written as
// plain loops and still share a thread in slices far below a millisecond, on graphs of any size.
#pragma once

#include <algorithm>
#include <coroutine>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace grundy::local_search {

// Counted in visits to a neighbour, so that a search does not depend on the clock.
using Work = std::uint64_t;

// Inside one, `co_yield work` reports work done, and `co_yield steps` runs those to their end.
// Mind GCC 12: it destroys a class temporary of a ?: in a co_yield twice, and in a unity build it
// warns of each local of a coroutine that is a lambda or has a type from an anonymous namespace.
class [[nodiscard]] Steps {
 public:
  static constexpr Work kBetweenPauses = 10'000;

  struct Pause : std::suspend_always {
    bool due;

    bool await_ready() const noexcept { return !due; }
  };

  struct promise_type {
    Work work = 0;
    std::unique_ptr<Steps> inner;

    Steps get_return_object() { return Steps(Handle::from_promise(*this)); }
    std::suspend_always initial_suspend() noexcept { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    void return_void() {}
    void unhandled_exception() { throw; }

    Pause yield_value(Work done) {
      work += done;
      return {{}, work >= kBetweenPauses};
    }
    std::suspend_always yield_value(Steps&& steps) {
      inner = std::make_unique<Steps>(std::move(steps));
      return {};
    }
  };

  Steps(Steps&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
  ~Steps() {
    if (handle_) handle_.destroy();
  }

  bool done() const { return handle_.done(); }

  // Runs to the next pause, and returns the work that took. Must not be done.
  Work advance() {
    promise_type& promise = handle_.promise();
    if (promise.inner && !promise.inner->done()) return promise.inner->advance();
    promise.inner.reset();
    handle_.resume();
    return std::exchange(promise.work, 0);
  }

  void finish() {
    while (!done()) advance();
  }

 private:
  using Handle = std::coroutine_handle<promise_type>;

  explicit Steps(Handle handle) : handle_(handle) {}

  Handle handle_;
};

// Like assign, for a size at which first touching the memory takes milliseconds.
template <class Item>
Steps fill_slowly(std::vector<Item>& items, std::size_t size, Item item) {
  items.clear();
  items.reserve(size);
  while (items.size() < size) {
    const std::size_t more = std::min<std::size_t>(size - items.size(), Steps::kBetweenPauses);
    items.insert(items.end(), more, item);
    co_yield more;
  }
}

}  // namespace grundy::local_search
