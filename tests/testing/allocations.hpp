// Include in one file of a test program: it replaces the global operator new.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <new>

namespace grundy::testing {

// How often this thread has called operator new.
inline std::uint64_t& allocations() {
  thread_local std::uint64_t count = 0;
  return count;
}

}  // namespace grundy::testing

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++grundy::testing::allocations();
  return std::malloc(size == 0 ? 1 : size);
}

void* operator new(std::size_t size) {
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}

// std::pmr asks for these.
void* operator new(std::size_t size, std::align_val_t alignment) {
  ++grundy::testing::allocations();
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
