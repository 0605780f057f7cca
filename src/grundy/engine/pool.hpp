#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace grundy {

// Lends objects to workers, so that their memory outlives one search. Thread-safe.
template <class Item>
class Pool {
 public:
  struct Return {
    Pool* pool;
    void operator()(Item* item) const {
      // A worker that an exception ends may leave its item half changed. It is not lent again.
      if (std::uncaught_exceptions() > 0) return;
      const std::lock_guard lock(pool->mutex_);
      pool->idle_.push_back(item);
    }
  };

  explicit Pool(std::function<std::unique_ptr<Item>()> make) : make_(std::move(make)) {}

  std::unique_ptr<Item, Return> borrow() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) {
      // With room for all, a return cannot throw.
      idle_.reserve(all_.size() + 1);
      idle_.push_back(all_.emplace_back(make_()).get());
    }
    Item* const item = idle_.back();
    idle_.pop_back();
    return {item, {this}};
  }

 private:
  std::function<std::unique_ptr<Item>()> make_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Item>> all_;
  std::vector<Item*> idle_;
};

}  // namespace grundy
