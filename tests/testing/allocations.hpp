// Include in one file of a test program: it replaces the global operator new.
#pragma once

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace grundy::testing {

// How often this thread has called operator new.
inline std::uint64_t& allocations() {
  thread_local std::uint64_t count = 0;
  return count;
}

// Counted down by each allocation on any thread. The one that finds it at 0 fails.
inline std::atomic<std::int64_t> allocations_until_failure = -1;

inline bool may_allocate() {
  ++allocations();
  return allocations_until_failure-- != 0;
}

}  // namespace grundy::testing

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return grundy::testing::may_allocate() ? std::malloc(size == 0 ? 1 : size) : nullptr;
}

void* operator new(std::size_t size) {
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}

// std::pmr asks for these.
void* operator new(std::size_t size, std::align_val_t alignment) {
  if (!grundy::testing::may_allocate()) throw std::bad_alloc();
  const auto unit = static_cast<std::size_t>(alignment);
  if (void* memory = std::aligned_alloc(unit, size / unit * unit + unit)) return memory;
  throw std::bad_alloc();
}

void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  std::free(memory);
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }
