#include "grundy/engine/memory.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>
#include <utility>

#include <sys/mman.h>

namespace grundy {

bool has_room_for(std::size_t bytes) {
  void* const start = mmap(nullptr, bytes + 1, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return start != MAP_FAILED && munmap(start, bytes + 1) == 0;
}

SpareMemory::SpareMemory(std::size_t bytes) : start_(std::malloc(bytes)) {}
SpareMemory::~SpareMemory() { std::free(start_); }

void* LimitedMemory::do_allocate(std::size_t bytes, std::size_t alignment) {
  const bool within = used_.fetch_add(bytes) + bytes <= limit_;
  try {
    if (!within) throw std::bad_alloc();
    return std::pmr::new_delete_resource()->allocate(bytes, alignment);
  } catch (const std::bad_alloc&) {
    used_ -= bytes;
    throw;
  }
}

void LimitedMemory::do_deallocate(void* start, std::size_t bytes, std::size_t alignment) {
  std::pmr::new_delete_resource()->deallocate(start, bytes, alignment);
  used_ -= bytes;
}

Arena::~Arena() {
  for (const Block& block : blocks_) memory_->deallocate(block.start, block.bytes, kAlignment);
}

void Arena::open_block(std::size_t bytes) {
  auto block = std::find_if(blocks_.begin() + static_cast<std::ptrdiff_t>(opened_), blocks_.end(),
                            [&](const Block& spare) { return spare.bytes >= bytes; });
  if (block == blocks_.end()) {
    // From 4 kB, doubling up to 1 MB, so that little of the limit lies unused.
    bytes = std::max(bytes, std::size_t{4096} << std::min<std::size_t>(blocks_.size(), 8));
    if (blocks_.size() == blocks_.capacity()) blocks_.reserve(2 * blocks_.size() + 4);
    blocks_.push_back({static_cast<std::byte*>(memory_->allocate(bytes, kAlignment)), bytes});
    block = blocks_.end() - 1;
  }
  std::swap(*block, blocks_[opened_]);
  start_ = blocks_[opened_].start;
  left_ = blocks_[opened_++].bytes;
}

}  // namespace grundy
