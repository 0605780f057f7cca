// Vertex sets of a fixed number of machine words.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace grundy::exact {

// A portable build would call a library routine for what nearly every x86 does in one cycle.
inline int count_bits(std::uint64_t word) {
#if defined(__x86_64__) && !defined(__POPCNT__)
  if (__builtin_expect(__builtin_cpu_supports("popcnt") != 0, 1)) {
    __asm__ volatile("popcnt %0, %0" : "+r"(word) : : "cc");
    return static_cast<int>(word);
  }
#endif
  return std::popcount(word);
}

template <int Words>
struct Bits {
  static constexpr int kCapacity = 64 * Words;

  std::array<std::uint64_t, Words> words;

  static Bits of(int v) {
    Bits bits{};
    bits.add(v);
    return bits;
  }

  bool has(int v) const { return (words[word_of(v)] & bit_of(v)) != 0; }
  void add(int v) { words[word_of(v)] |= bit_of(v); }
  void remove(int v) { words[word_of(v)] &= ~bit_of(v); }

  bool empty() const {
    std::uint64_t any = 0;
    for (const auto word : words) any |= word;
    return any == 0;
  }

  int size() const {
    int size = 0;
    for (const auto word : words) size += count_bits(word);
    return size;
  }

  // The set must not be empty.
  int first() const {
    int i = 0;
    while (i + 1 < Words && words[i] == 0) ++i;
    return 64 * i + __builtin_ctzll(words[i]);
  }

  Bits& operator&=(const Bits& other) {
    for (int i = 0; i < Words; ++i) words[i] &= other.words[i];
    return *this;
  }
  Bits& operator|=(const Bits& other) {
    for (int i = 0; i < Words; ++i) words[i] |= other.words[i];
    return *this;
  }
  Bits& operator-=(const Bits& other) {
    for (int i = 0; i < Words; ++i) words[i] &= ~other.words[i];
    return *this;
  }
  friend Bits operator&(Bits a, const Bits& b) { return a &= b; }
  friend Bits operator|(Bits a, const Bits& b) { return a |= b; }
  friend Bits operator-(Bits a, const Bits& b) { return a -= b; }
  friend bool operator==(const Bits&, const Bits&) = default;

  // Runs over a copy, so a loop may change the set.
  struct Iterator {
    Bits rest;

    int operator*() const { return rest.first(); }
    void operator++() {
      int i = 0;
      while (i + 1 < Words && rest.words[i] == 0) ++i;
      rest.words[i] &= rest.words[i] - 1;
    }
    bool operator!=(std::nullptr_t) const { return !rest.empty(); }
  };
  Iterator begin() const { return {*this}; }
  std::nullptr_t end() const { return nullptr; }

 private:
  static int word_of(int v) { return Words == 1 ? 0 : v >> 6; }
  static std::uint64_t bit_of(int v) { return std::uint64_t{1} << (v & 63); }
};

}  // namespace grundy::exact
