#include "grundy/solver/exact/memo.hpp"

#include <algorithm>

#include "grundy/support/random.hpp"

namespace grundy::exact {
namespace {

constexpr std::uint64_t kColorsMask = 0xffffffff;

bool slot_holds(const std::uint64_t* slot, const Memo::Key& key) {
  for (const auto word : key.words) {
    if (word != *++slot) return false;
  }
  return true;
}

}  // namespace

Memo::Key::Key(std::span<const std::uint64_t> state) : words(state) {
  for (const auto word : state) hash = mix(hash ^ word);
}

Memo::Memo(std::size_t key_words, std::size_t most_bytes, bool keeps_lemmas)
    : keeps_lemmas_(keeps_lemmas),
      key_words_(key_words),
      slot_words_(key_words + (keeps_lemmas ? 2 : 1)) {
  limit(most_bytes);
}

void Memo::limit(std::size_t most_bytes) {
  most_buckets_ = most_bytes / (kShards * kBucketSlots * slot_words_ * sizeof(std::uint64_t));
}

std::uint64_t* Memo::bucket_of(Shard& shard, const Key& key) const {
  const auto bucket = static_cast<std::size_t>((__uint128_t{key.hash} * shard.buckets) >> 64);
  return &shard.slots[bucket * kBucketSlots * slot_words_];
}

std::optional<std::uint64_t> Memo::refutes(const Key& key, int colors) {
  Shard& shard = shards_[key.hash % kShards];
  const std::lock_guard lock(shard.mutex);
  if (shard.buckets == 0) return std::nullopt;
  const std::uint64_t* slot = bucket_of(shard, key);
  for (std::size_t i = 0; i < kBucketSlots && *slot != 0; ++i, slot += slot_words_) {
    if (!slot_holds(slot, key)) continue;
    if (static_cast<int>(*slot & kColorsMask) <= colors) return lemma_of(slot);
    break;
  }
  return std::nullopt;
}

void Memo::insert(const Key& key, int colors, std::uint64_t work, std::uint64_t lemma) {
  const std::size_t most = most_buckets_;
  if (most == 0) return;
  Shard& shard = shards_[key.hash % kShards];
  const std::lock_guard lock(shard.mutex);
  if (shard.filled >= 2 * shard.buckets && shard.buckets < most) grow(shard, most);
  place(shard, key, std::min(work, kColorsMask) << 32 | static_cast<std::uint64_t>(colors), lemma);
}

void Memo::place(Shard& shard, const Key& key, std::uint64_t value, std::uint64_t lemma) const {
  std::uint64_t* slot = bucket_of(shard, key);
  std::uint64_t* cheapest = slot;
  for (std::size_t i = 0; i < kBucketSlots; ++i, slot += slot_words_) {
    if (*slot != 0 && slot_holds(slot, key)) {
      if ((value & kColorsMask) >= (*slot & kColorsMask)) return;
      cheapest = slot;
      break;
    }
    if (*slot < *cheapest) cheapest = slot;
  }
  shard.filled += *cheapest == 0 ? 1 : 0;
  *cheapest = value;
  std::ranges::copy(key.words, cheapest + 1);
  if (keeps_lemmas_) cheapest[slot_words_ - 1] = lemma;
}

void Memo::grow(Shard& shard, std::size_t most) {
  const std::size_t buckets = std::min(most, std::max<std::size_t>(4, 2 * shard.buckets));
  // First what can fail: other threads go on using the shard.
  std::vector<std::uint64_t> old(buckets * kBucketSlots * slot_words_);
  shard.buckets = buckets;
  old.swap(shard.slots);
  bytes_ += (shard.slots.size() - old.size()) * sizeof(std::uint64_t);
  shard.filled = 0;
  for (std::size_t at = 0; at < old.size(); at += slot_words_) {
    if (old[at] != 0) place(shard, Key({&old[at + 1], key_words_}), old[at], lemma_of(&old[at]));
  }
}

bool Memo::claim(const Key& key) {
  return claims_[key.hash % claims_.size()].exchange(key.hash, std::memory_order_relaxed) !=
         key.hash;
}

void Memo::release(const Key& key) {
  std::uint64_t mine = key.hash;
  claims_[key.hash % claims_.size()].compare_exchange_strong(mine, 0, std::memory_order_relaxed);
}

}  // namespace grundy::exact
