// Memory for a search's tables, under one limit for all its threads.
#pragma once

#include <atomic>
#include <cstddef>
#include <memory_resource>
#include <type_traits>
#include <vector>

namespace grundy {

// Whether the process's limits, such as `ulimit -v`, would now allow so many more bytes.
bool has_room_for(std::size_t bytes);

// Holds memory back, untouched, for the work that follows a failed allocation. Empty if there is
// none to hold.
class SpareMemory {
 public:
  explicit SpareMemory(std::size_t bytes);
  ~SpareMemory();
  SpareMemory(const SpareMemory&) = delete;
  SpareMemory& operator=(const SpareMemory&) = delete;

 private:
  void* volatile start_;  // or the compiler could drop an allocation that nothing uses
};

// Throws std::bad_alloc rather than hold more than its limit. Thread-safe.
class LimitedMemory : public std::pmr::memory_resource {
 public:
  explicit LimitedMemory(std::size_t bytes) : limit_(bytes) {}

 private:
  void* do_allocate(std::size_t bytes, std::size_t alignment) override;
  void do_deallocate(void* start, std::size_t bytes, std::size_t alignment) override;
  bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }

  std::size_t limit_;
  std::atomic<std::size_t> used_ = 0;
};

// Room for many small arrays that end together. Unlike std::pmr::monotonic_buffer_resource it
// keeps its blocks when it is cleared, so a loop that has warmed up allocates nothing.
class Arena {
 public:
  explicit Arena(std::pmr::memory_resource* memory) : memory_(memory) {}
  ~Arena();
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;

  // Unwritten, and valid until clear().
  template <class Item>
  Item* take(std::size_t count) {
    static_assert(std::is_trivially_copyable_v<Item> && alignof(Item) <= kAlignment);
    const std::size_t bytes = (count * sizeof(Item) + kAlignment - 1) / kAlignment * kAlignment;
    if (bytes > left_) open_block(bytes);
    left_ -= bytes;
    return reinterpret_cast<Item*>(start_ + left_);
  }

  void clear() {
    if (blocks_.empty()) return;
    opened_ = 1;
    start_ = blocks_[0].start;
    left_ = blocks_[0].bytes;
  }

 private:
  static constexpr std::size_t kAlignment = 8;

  struct Block {
    std::byte* start;
    std::size_t bytes;
  };

  void open_block(std::size_t bytes);

  std::pmr::memory_resource* memory_;
  std::vector<Block> blocks_;
  std::size_t opened_ = 0;
  std::byte* start_ = nullptr;  // of the open block, which fills from its end
  std::size_t left_ = 0;
};

}  // namespace grundy
