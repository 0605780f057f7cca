// One pass over a tree, on the engine: over all of it, over one piece, or over a random sample. It
// knows no graphs. The caller walks the tree, and hands each node's branches to fan_out().
#pragma once

#include <algorithm>
#include <atomic>
#include <mutex>
#include <new>

#include "grundy/by_class/sample_widths.hpp"
#include "grundy/engine/piece.hpp"
#include "grundy/engine/search.hpp"
#include "grundy/families/subsets.hpp"
#include "grundy/support/random.hpp"
#include "grundy/support/usage.hpp"

namespace grundy {

struct WalkCost {
  long double work = 0;  // in steps that do not depend on the machine
  long double colorings = 0;
  long double seconds = 0;  // only a pass on one thread measures them

  friend WalkCost operator+(const WalkCost& a, const WalkCost& b) {
    return {a.work + b.work, a.colorings + b.colorings, a.seconds + b.seconds};
  }
  friend WalkCost operator*(const WalkCost& cost, long double factor) {
    return {cost.work * factor, cost.colorings * factor, cost.seconds * factor};
  }
};

// What a pass counts. The caller's tally derives from it.
struct PassTally {
  std::uint64_t work = 0;
  std::uint64_t colorings = 0;
  std::uint64_t fingerprint = 0;  // of the top of the tree, which all pieces walk
  WalkCost left_out;              // Knuth's estimate for what a sample skipped

  WalkCost done(double seconds) const {
    return {static_cast<long double>(work), static_cast<long double>(colorings), seconds};
  }

  void add(const PassTally& later) {
    work += later.work;
    colorings += later.colorings;
    fingerprint += later.fingerprint;
    left_out = left_out + later.left_out;
  }
};

// Where a pass stands in the tree.
struct TreeNode {
  const Budget* budget = nullptr;
  std::uint64_t key = 0;             // a hash of the path to it
  int color = 0;                     // of the class that is being chosen
  std::uint64_t width = UINT64_MAX;  // how many of its branches to follow
  std::uint64_t peers = 0;  // while all pieces walk it: about how many nodes are as deep; else 0
  double share = 1;         // of the pass, for its progress
  int depth = 0;

  bool is_shared() const { return peers > 0; }
};

class TreePass {
 public:
  // All of a piece.
  TreePass(const Execution& execution, Piece piece) : execution_(execution), piece_(piece) {}

  // A sample, which draws from the seed alone.
  TreePass(const Execution& execution, SampleWidths& widths, std::uint64_t seed)
      : execution_(execution), widths_(&widths), seed_(seed) {}

  int threads() const { return execution_.threads; }
  bool is_sample() const { return widths_ != nullptr; }
  const Piece& piece() const { return piece_; }

  TreeNode root() const {
    return {.budget = execution_.budget, .key = seed_, .peers = piece_.is_whole() ? 0U : 1U};
  }

  void start_class(TreeNode& node, int color) const {
    node.color = color;
    if (is_sample()) node.width = widths_->width(color);
  }

  // How many of a batch's `count` open colourings to search.
  std::uint64_t tries(const TreeNode& node, std::uint64_t count) const {
    return is_sample() ? std::min(count, capped_product(node.width, widths_->tries())) : count;
  }

  void add_work(const TreeNode& node, std::uint64_t work, PassTally& tally) const {
    tally.work += work;
    if (is_sample()) widths_->note(node.color, work, false);
  }

  // Calls `Visit visit(branch, TreeNode, Tally&)` for this pass's share of a node's `count`
  // branches, spread over the workers. A miss means that every one of those calls was finished and
  // was a miss. In a sample each branch stands for `weight` of them.
  template <class Tally, class Visitor>
  Visit fan_out(const TreeNode& node, std::uint64_t count, Tally& tally, const Visitor& visit,
                double weight = 1) {
    if (node.depth > kDeepest) throw std::bad_alloc();
    TreeNode next = node;
    ++next.depth;
    Piece own;
    if (node.is_shared()) {
      tally.fingerprint += stream_seed(node.key, count);
      next.peers = capped_product(node.peers, count);
      if (next.peers >= kBranchesInPiece * piece_.count) {
        own = piece_.turned(node.key);
        next.peers = 0;
      }
    }
    const std::uint64_t own_count = own.share_of(count);
    if (own_count == 0) return finish(node);
    const std::uint64_t taken = std::min(own_count, node.width);
    next.width = is_sample() ? (node.width + taken - 1) / taken : node.width;
    next.share = node.share / static_cast<double>(own_count);
    return visit_some(node, own_count, taken, weight, tally,
                      [&](std::uint64_t place, const Budget& budget, Tally& part) {
                        TreeNode branch = next;
                        branch.budget = &budget;
                        branch.key = stream_seed(node.key, own[place]);
                        const LongTask task;
                        return visit(own[place], branch, part);
                      });
  }

  // Calls `Visit visit(index, Budget, Tally&)` for `taken` of the indices below `count`. In a
  // sample each index is as likely to be among them, so scaling their cost gives an unbiased
  // estimate.
  template <class Tally, class Visitor>
  Visit visit_some(const TreeNode& node, std::uint64_t count, std::uint64_t taken, double weight,
                   Tally& tally, const Visitor& visit) {
    const Scatter order = is_sample() ? Scatter(count) : Scatter();
    const std::uint64_t offset = mix(node.key) % count;
    const long double factor = is_sample() ? weight * static_cast<long double>(count) / taken : 1;
    // CPU time, since a moment's wait for a core would be scaled up too.
    const double start = factor > 1 ? thread_cpu_seconds() : 0;
    auto found = search<Tally>(IndexSpace(taken), {threads(), node.budget}, [&] {
      return [&](std::uint64_t index, const Budget& budget, Tally& part) {
        add_work(node, 1, part);
        return visit(is_sample() ? (order(index) + offset) % count : index, budget, part);
      };
    });
    if (is_sample()) widths_->note(node.color, 0, taken < count);
    if (factor > 1) {
      WalkCost& left_out = found.tally.left_out;
      left_out = left_out * factor + found.tally.done(thread_cpu_seconds() - start) * (factor - 1);
    }
    tally += found.tally;
    return found.hit ? Visit::hit : found.complete ? Visit::miss : Visit::stopped;
  }

  // A node that has no branches.
  Visit finish(const TreeNode& node) {
    if (!execution_.progress) return Visit::miss;
    const std::unique_lock lock(progress_mutex_);
    if (!is_sample()) finished_ += node.share;
    if (since_progress_.seconds() > 0.1) {
      since_progress_.lap();
      execution_.progress(std::min(finished_, 1.0));
    }
    return Visit::miss;
  }

 private:
  // Subtrees differ much in size, so a piece gets many. All pieces repeat the work above them.
  static constexpr std::uint64_t kBranchesInPiece = 256;

  // The stack of a worker holds this many nodes.
  static constexpr int kDeepest = 1200;

  const Execution& execution_;
  Piece piece_;
  SampleWidths* widths_ = nullptr;
  std::uint64_t seed_ = 0;
  std::mutex progress_mutex_;
  double finished_ = 0;
  Stopwatch since_progress_;
};

}  // namespace grundy
