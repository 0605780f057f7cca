// All runs of a config, in the order in which they run. A run is made from its index when it is
// needed, so a plan takes memory for its graphs and run specs only.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/graph/instance.hpp"
#include "grundy/sweep/common/job.hpp"
#include "grundy/sweep/plan/config.hpp"

namespace grundy {

struct PlannedRun {
  std::uint64_t id = 0;
  std::uint64_t whole_id = 0;  // of the run that it is a piece of, else its own
  std::uint64_t seed = 0;
  std::uint64_t naming = 0;  // see naming_of
  bool doubtful = false;     // the reading of its graph's file
  std::size_t graph = 0;
  const RunSpec* spec = nullptr;
  std::uint64_t repeat = 0;
  std::uint64_t piece = 0;
  int number = 0;  // of the graph, where the spec's k is relative to it
};

// Gives the proved number that a `solve` without k asks for, or throws InputError.
using FindNumber = std::function<int(const Job& job)>;

// Where a run stands in its plan. Stored plans are read by this, so it must never change.
struct PlanPlace {
  std::uint64_t graph = 0;
  std::uint64_t repeat = 0;
  std::uint64_t slot = 0;  // among the pieces of all run specs, in their order
};
PlanPlace place_in_plan(std::uint64_t index, std::uint64_t slots, std::uint64_t repeats);

class Plan {
 public:
  // Reads or generates each graph once, for its identity. `config` must outlive the plan.
  // Only a config with a relative k needs `find_number`.
  Plan(const Config& config, const Say& warn, const FindNumber& find_number = {});

  const Config& config() const { return config_; }
  std::uint64_t graphs() const { return graphs_.size(); }
  std::uint64_t size() const { return graphs_.size() * config_.repeats * slots_.size(); }
  bool splits_a_search() const {
    return std::ranges::any_of(config_.specs, &RunSpec::is_split_search);
  }

  // Graph by graph, then repeat by repeat, then the run specs, from a start that changes each
  // time: drift in the machine's speed meets them all alike.
  PlannedRun run(std::uint64_t index) const;

  Job job(const PlannedRun& run) const;

 private:
  struct PlannedGraph {
    std::size_t source = 0;
    std::uint64_t index = 0;  // in its file, or among its generator's graphs
    std::uint64_t content = 0;
    std::uint64_t bicliques = 0;  // 0 for none
    std::uint64_t copy = 0;       // how many earlier graphs have the same content
    std::uint64_t n = 0;
    std::uint64_t m = 0;
    std::uint64_t name = 0;                       // a hash
    bool numbered = false;                        // whether its name needs its index
    std::array<int, kProblems.size()> numbers{};  // by Problem, where a k is relative to it
  };

  struct Slot {
    const RunSpec* spec = nullptr;
    std::uint64_t piece = 0;
    std::uint64_t label = 0;  // a hash
    bool seeded = false;
    bool uses_bicliques = false;
    std::uint64_t own_seed = 0;
    Problem problem{};
  };

  static PlannedGraph planned(std::size_t source, std::uint64_t index, const Instance& instance);
  void add_file_graphs(std::size_t source, const Say& warn);
  void add_generated_graphs(std::size_t source);
  void name_graphs(std::size_t first, bool numbered);
  void number_copies();
  void fix_relative_ks(const FindNumber& find_number);
  Json tags_of(const PlannedGraph& graph) const;
  Json instance_of(const PlannedGraph& graph) const;
  std::string name_of(const PlannedGraph& graph) const;

  const Config& config_;
  std::vector<PlannedGraph> graphs_;
  std::map<std::size_t, std::string> doubts_;  // about a file's reading, by source
  std::vector<Slot> slots_;
  std::map<std::pair<const RunSpec*, int>, std::uint64_t> identity_by_number_;
};

}  // namespace grundy
