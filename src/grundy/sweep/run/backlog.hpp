// A plan set against the records in a folder: which runs stand, and which are still to do.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "grundy/sweep/compare/filter.hpp"
#include "grundy/sweep/compare/variants.hpp"
#include "grundy/sweep/plan/plan.hpp"
#include "grundy/sweep/run/slurm.hpp"
#include "grundy/sweep/store/folder.hpp"
#include "grundy/sweep/store/totals.hpp"

namespace grundy {

// Takes every `count`th run of a plan.
struct Shard {
  std::uint64_t number = 1;  // from 1
  std::uint64_t count = 1;

  bool holds(std::uint64_t index) const { return index % count == number - 1; }
};

// Runs that have no record are always to do, and so are those that met a limit since raised.
struct Selection {
  Shard shard;
  bool retry = false;    // also failures and timeouts, unless their limit has been lowered
  bool refresh = false;  // also what another build, or another state of the user's solver, gave
  Filter filter;
  Queue queue;  // what is left to Slurm tasks
};

class Backlog {
 public:
  struct Item {
    std::uint32_t index = 0;  // in the plan
    std::uint32_t attempt = 1;
    bool keeps_bounds = false;  // of the record that it replaces
  };

  Backlog(const Plan& plan, const SweepFolder& folder, const Selection& selection);

  const std::vector<Item>& items() const { return items_; }
  Job job(const Item& item);

  // Of the plan's records that stand, in all shards.
  Totals& totals() { return totals_; }
  std::uint64_t queued() const { return queued_; }

  // The items that Slurm may have, where its queue could not be read.
  std::uint64_t unsure() const { return unsure_; }

  // What the user should know before old records and new ones are put together.
  std::vector<std::string> warnings() const;

  // SweepFolder::merge, with the names and labels of the plan.
  void merge();

 private:
  std::optional<Item> item_for(std::uint32_t index, const RecordSummary* record,
                               const Criteria& now, const Selection& selection);

  const Plan& plan_;
  const SweepFolder& folder_;
  RecordIndex index_;
  std::vector<Item> items_;
  Totals totals_;
  std::map<std::uint16_t, std::uint64_t> by_build_;           // of the records that stand
  std::unordered_map<std::uint64_t, std::uint64_t> renamed_;  // from an id to its index
  std::uint64_t queued_ = 0;
  std::uint64_t unsure_ = 0;
  std::uint64_t not_retried_ = 0;
  std::uint64_t in_plan_ = 0;
  std::uint64_t other_solver_ = 0;
  std::uint64_t looser_limit_ = 0;
};

}  // namespace grundy
