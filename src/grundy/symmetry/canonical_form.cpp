// The only file that includes nauty, whose header takes many short names.
#include "grundy/symmetry/canonical_form.hpp"

#include <algorithm>
#include <csetjmp>
#include <mutex>
#include <new>
#include <numeric>

#include <nauty/nauty.h>

static_assert(WORDSIZE == 64 && MAXN == 0, "nauty must have 64-bit words and no limit on n");

namespace grundy {
namespace {

// Enough for large groups: 14 disjoint pentagons take about 600.
constexpr int kMostNautyNodes = 2000;

// nauty advises 50 rows or more, for the automorphisms that it stores.
constexpr int kWorkspaceRows = 100;

// More than nauty allocates for 256 vertices.
constexpr std::size_t kNautyBytes = 48 << 10;

// nauty ends the process where an allocation fails. So the memory is taken and given back just
// before, and a shortage throws as it does elsewhere.
void require_nauty_memory() {
  void* volatile block = ::operator new(kNautyBytes);
  ::operator delete(block);
}

// A nauty that was built without thread-local storage has one set of arrays for all threads.
std::unique_lock<std::mutex> lock_nauty() {
  static std::mutex one_at_a_time;
  return HAVE_TLS ? std::unique_lock<std::mutex>() : std::unique_lock(one_at_a_time);
}

// nauty keeps its arrays for each thread, and its callbacks take no argument of ours.
struct NautyThread {
  int nodes = 0;
  std::jmp_buf give_up{};

  ~NautyThread() {
    const auto lock = lock_nauty();
    nauty_freedyn();
    nautil_freedyn();
    naugraph_freedyn();
  }
};
thread_local NautyThread nauty_thread;

// nauty's own way to stop is one flag for all threads. Its frames own nothing, and each call sets
// up its state anew, so they can be left by a jump.
void count_node(graph*, int*, int*, int, int, int, int, int, int) {
  if (++nauty_thread.nodes > kMostNautyNodes) std::longjmp(nauty_thread.give_up, 1);
}

template <class Call>
bool ends_in_time(const Call& call) {
  nauty_thread.nodes = 0;
  if (setjmp(nauty_thread.give_up) != 0) return false;
  call();
  return true;
}

setword* setwords(std::vector<std::uint64_t>& words) {
  return reinterpret_cast<setword*>(words.data());
}

}  // namespace

Canonizer::Canonizer(int most_vertices) : most_vertices_(most_vertices) {}

// The counts of both kinds, and a bit for each pair.
std::size_t Canonizer::key_words(int most_vertices) {
  return 2 + static_cast<std::size_t>(most_vertices * (most_vertices - 1) / 2 / 64);
}

void Canonizer::start(int n, int first_kind) {
  n_ = n;
  first_kind_ = first_kind;
  words_ = (n + 63) / 64;
  rows_.assign(static_cast<std::size_t>(n) * words_, 0);
}

bool Canonizer::find(CanonicalForm& form) {
  form.order.resize(n_);
  std::iota(form.order.begin(), form.order.end(), 0);
  form.key.assign(key_words(most_vertices_), 0);
  nodes_ = 0;
  met_automorphism_ = false;
  if (n_ == 0) return true;
  canonical_rows_.resize(rows_.size());
  workspace_.resize(static_cast<std::size_t>(kWorkspaceRows) * words_);
  orbits_.resize(n_);
  cell_goes_on_.assign(n_, 1);
  cell_goes_on_[n_ - 1] = 0;
  if (first_kind_ > 0) cell_goes_on_[first_kind_ - 1] = 0;

  DEFAULTOPTIONS_GRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  options.usernodeproc = count_node;
  statsblk stats{};
  const auto lock = lock_nauty();
  require_nauty_memory();
  const bool ended = ends_in_time([&] {
    nauty(setwords(rows_), form.order.data(), cell_goes_on_.data(), nullptr, orbits_.data(),
          &options, &stats, setwords(workspace_), static_cast<int>(workspace_.size()), words_, n_,
          setwords(canonical_rows_));
  });
  nodes_ = nauty_thread.nodes;
  met_automorphism_ = stats.numgenerators > 0;
  if (!ended || stats.errstatus != 0) return false;
  pack(form.key);
  return true;
}

// Row v gives its first v bits.
void Canonizer::pack(std::span<std::uint64_t> key) const {
  key[0] = static_cast<std::uint64_t>(n_) << 32 | static_cast<std::uint64_t>(first_kind_);
  std::size_t at = 64;
  for (int v = 1; v < n_; ++v) {
    for (int done = 0; done < v; done += 64) {
      const int count = std::min(64, v - done);
      const std::uint64_t bits = canonical_rows_[v * words_ + done / 64] >> (64 - count);
      key[at / 64] |= bits << at % 64;
      if (at % 64 + count > 64) key[at / 64 + 1] |= bits >> (64 - at % 64);
      at += count;
    }
  }
}

}  // namespace grundy
