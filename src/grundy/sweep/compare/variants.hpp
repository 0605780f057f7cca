// What a sweep compares. A variant is all that a config asks of a run, but for the question (the
// graph and k) and the sample (the seed, the repeat and the range of trials). The config's `limits`
// are no part of it, and a run's own limits only where one question is asked under two of them.
// A method is a variant on any number of threads.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "grundy/sweep/plan/config.hpp"
#include "grundy/sweep/store/record_index.hpp"

namespace grundy {

// What the records of a run spec are judged by, in their own precision.
struct Criteria {
  explicit Criteria(const RunSpec& spec);

  std::string task;
  bool can_solve = false;  // a user's solver proves no upper bound, so it cannot without k
  int threads = 1;
  float time_limit = 0;  // 0 for none, like the next two
  float cpu_limit = 0;
  float memory_mb = 0;
  float memory_share = 1;    // of the config's limit, which the record's `memory_mb` is
  std::uint64_t solver = 0;  // the hash of the user's solver, where its files were at hand

  // Whether the record took no more time than these criteria allow.
  bool allow(const RecordSummary& record) const;

  // It settled its question and ended well, within its own limits and these.
  bool solved_by(const RecordSummary& record) const;
};

// A run spec in one of the sweeps that are read together.
struct Entrant {
  const RunSpec* spec = nullptr;
  Criteria criteria;
  std::size_t sweep = 0;

  // From find_methods.
  Json settings;             // flat, as in "parameters.alpha"; without the label and the threads
  std::uint64_t method = 0;  // equal in all sweeps

  std::string apart;        // its sweep's name, where that must not be pooled with another
  std::size_t variant = 0;  // from name_variants
};

struct Variant {
  std::string name;    // no other variant of its task and problem has it
  std::string method;  // the name without the threads
  Json settings;
  const RunSpec* spec = nullptr;  // its first
  std::size_t sweep = 0;          // of that spec
  std::string apart;
};

void find_methods(std::vector<Entrant>& entrants);

// A name is the label, or else the algorithm and preset, with whatever else tells it apart.
std::vector<Variant> name_variants(std::vector<Entrant>& entrants);

// For each run spec of the config, the name of its variant.
std::vector<std::string> variant_names(const Config& config);

// The settings in words, without the task, the problem and the keys in `but`.
std::string settings_text(const Json& settings, const std::vector<std::string>& but);

}  // namespace grundy
