// A user's own solver as a run: a command that is given a graph and prints vertex orders.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "grundy/sweep/config/config_node.hpp"

namespace grundy {

// The solver of an entry of "runs", without its parameters and hash. Fails unless the program
// exists, or `folder` is empty.
Json read_own_solver(const ConfigNode& entry, const std::filesystem::path& folder);

// The label of a run that has none.
std::string solver_label(const Json& solver);

// What the command's placeholders stand for.
Json solver_placeholders(const Json& options, const Json& solver, const std::string& graph_file,
                         std::uint64_t n, std::uint64_t m);

}  // namespace grundy
