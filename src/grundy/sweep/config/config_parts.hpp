// The steps of load_config.
#pragma once

#include <string>
#include <vector>

#include "grundy/sweep/config/config.hpp"
#include "grundy/sweep/config/config_node.hpp"

namespace grundy {

// The keys of a config's top and of its parts, for the check and for the schema.
inline const KeyList kTopKeys = {"$schema", "name",    "seed",   "instances",
                                 "runs",    "repeats", "limits", "slurm"};
inline const KeyList kSolverOptionKeys = {"problem", "k",          "seed",
                                          "threads", "time_limit", "memory_mb"};
inline const KeyList kSolverKeys = {"command",    "graph_format", "parameters", "env",
                                    "exit_codes", "sources",      "solver_hash"};
inline const KeyList kSolverFormats = {"dimacs", "graph6"};
inline const KeyList kSbatchKeys = {"partition", "account", "qos", "constraint", "time"};

// Applies "limits.seconds=60", "runs[0].k=[3,4]" or, for every entry of a list, "runs.k=4".
void apply_override(Json& document, const std::string& assignment);

std::vector<Source> read_sources(const ConfigNode& instances, const Config& config);
std::vector<RunSpec> read_specs(const ConfigNode& runs, const Config& config, const Say& warn);

}  // namespace grundy
