// A sweep's config, checked and with its grids expanded. docs/sweeps.md describes the format.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "grundy/certificate/problem.hpp"
#include "grundy/sweep/common/config_node.hpp"

namespace grundy {

inline constexpr std::uint64_t kMostRuns = 10'000'000;

// A file, or one point of a generator's grid.
struct Source {
  std::string place;        // in the config
  Json instance;            // as in a record, without the graph's index and seed
  std::uint64_t count = 1;  // of a generator's graphs
  std::uint64_t seed = 0;   // of a generator: that of each graph follows from it

  // What the graphs of its family share: the generator's arguments but for the one that sets the
  // size. One that is zipped with the size is given as {"from", "to", "zip"}.
  Json family;
};

// One point of the grid of an entry of "runs".
struct RunSpec {
  std::string place;
  std::string label;
  std::string series;  // the label, with {k} and {threads} left in where they are axes
  std::string color;   // in figures; empty for the report's choice
  Json asked;          // the resolved options, without the config's limits or a derived seed
  Json options;        // resolved, and under the config's limits
  Json solver;         // null, or the fields of the user's own solver
  std::uint64_t identity = 0;  // of `asked` and the solver's command
  double cpu_limit = 0;        // 0 for none
  bool own_seed = false;
  std::uint64_t pieces = 1;  // that it is split into

  // Where k is the graph's number plus this. Then k is a text in `asked`, and a stand-in in
  // `options`.
  std::optional<int> k_offset;

  bool is_split_search() const { return pieces > 1 && options.value("task", "") == "solve"; }
};

// The `identity` of the spec that asks for this k, and is like `spec` in all else.
std::uint64_t identity_at_k(const RunSpec& spec, int k);

Problem problem_of(const RunSpec& spec);

struct SlurmSettings {
  std::uint64_t tasks = 100;
  std::optional<std::uint64_t> tasks_at_once;
  std::optional<std::uint64_t> memory_mb;  // 0: sbatch is not asked for memory
  std::string clusters;                    // the value of --clusters, where it is given
  std::optional<double> task_seconds;      // where the config sets a finite time
  std::vector<std::string> sbatch_options;
};

// A time as sbatch takes it: M, M:S, H:M:S, D-H, D-H:M or D-H:M:S, rounded up to minutes as Slurm
// does. Nothing for 0, "UNLIMITED" and whatever else is left to sbatch to judge.
std::optional<double> slurm_seconds(const std::string& text);

struct Config {
  std::string file;
  std::filesystem::path folder;  // absolute; the config's paths start here. Empty: stored_config
  Json document;                 // as read, with the overrides
  std::string name;
  std::uint64_t seed = 1;
  std::uint64_t repeats = 1;
  std::optional<double> seconds;
  std::optional<double> cpu_seconds;
  std::optional<std::uint64_t> memory_mb;
  double number_seconds = 60;  // for proving a graph's number, where k is relative to it
  std::vector<Source> sources;
  std::vector<RunSpec> specs;
  SlurmSettings slurm;
};

// `overrides` are texts "path=value". Throws InputError with the file, the JSON path and the cause.
Config load_config(const std::string& file, const std::vector<std::string>& overrides,
                   const Say& warn);

// The config in a manifest. It is read without its graph files and solvers, which may be on
// another machine, so it has no sources that are files.
Config stored_config(const Json& document, const std::string& file);

// Refuses a sweep of this many graphs if it has more than kMostRuns runs.
void check_run_count(const Config& config, double graphs);

int most_threads(const Config& config);

// The JSON Schema of a config, from the tables of options, formats and generators.
Json config_schema();

}  // namespace grundy
