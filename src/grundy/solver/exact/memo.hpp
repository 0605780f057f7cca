// The refuted states of a search, shared by its threads. Keys are stored whole, so a hit is never
// false. The table grows from nothing up to its limit, and then forgets the cheapest refutations.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

namespace grundy::exact {

class Memo {
 public:
  struct Key {
    explicit Key(std::span<const std::uint64_t> state);

    std::span<const std::uint64_t> words;
    std::uint64_t hash = 0;
  };

  // Every key has `key_words` words. For a proof, each entry also keeps the number of its lemma.
  Memo(std::size_t key_words, std::size_t most_bytes, bool keeps_lemmas = false);

  // Whether the state is known to fail for `colors` >= 1 colours, or for fewer. If so, gives its
  // lemma, or 0 where those are not kept.
  std::optional<std::uint64_t> refutes(const Key& key, int colors);

  // `work` is what the refutation cost.
  void insert(const Key& key, int colors, std::uint64_t work, std::uint64_t lemma = 0);

  // Lowers the limit. What the table has already taken, it keeps.
  void limit(std::size_t most_bytes);

  std::size_t bytes() const { return bytes_; }
  double seconds_to_free() const { return 5e-11 * static_cast<double>(bytes_); }

  // Marks a state as being searched, unless another thread has. Only advice: hashes may collide.
  bool claim(const Key& key);
  void release(const Key& key);

 private:
  struct alignas(64) Shard {
    std::mutex mutex;
    // Each: work << 32 | colors, or 0 if empty; then the key; then any lemma.
    std::vector<std::uint64_t> slots;
    std::size_t buckets = 0;
    std::size_t filled = 0;
  };

  static constexpr std::size_t kShards = 128;
  static constexpr std::size_t kBucketSlots = 4;

  std::uint64_t* bucket_of(Shard& shard, const Key& key) const;
  void place(Shard& shard, const Key& key, std::uint64_t value, std::uint64_t lemma) const;
  std::uint64_t lemma_of(const std::uint64_t* slot) const {
    return keeps_lemmas_ ? slot[slot_words_ - 1] : 0;
  }
  void grow(Shard& shard, std::size_t most);

  bool keeps_lemmas_;
  std::size_t key_words_;
  std::size_t slot_words_;
  std::atomic<std::size_t> most_buckets_ = 0;  // of a shard
  std::atomic<std::size_t> bytes_ = 0;
  std::array<Shard, kShards> shards_;
  std::array<std::atomic<std::uint64_t>, 2048> claims_{};
};

}  // namespace grundy::exact
