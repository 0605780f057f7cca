// A user's own solver as a config gives it: a command that is given a graph and prints vertex
// orders. Its files are hashed, so that a change to one of them is noticed.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/catalog/json.hpp"
#include "grundy/sweep/common/config_node.hpp"

namespace grundy {

// The keys of an entry of "runs" that describe its solver. They are no axes of the entry's grid.
inline const KeyList kSolverEntryKeys = {"command", "parameters", "graph_format",
                                         "env",     "exit_codes", "sources"};
inline const KeyList kSolverFormats = {"dimacs", "graph6"};

// The solver of such an entry, without its parameters and hash. Fails unless the program exists, or
// `folder` is empty.
Json read_own_solver(const ConfigNode& entry, const std::filesystem::path& folder);

// Fails where the entry's command or environment has a placeholder without a value.
void check_placeholders(const ConfigNode& entry, const Json& options, const Json& solver);

// The label of a run that has none.
std::string solver_label(const Json& solver);

// What the command's placeholders stand for.
Json solver_placeholders(const Json& options, const Json& solver, const std::string& graph_file,
                         std::uint64_t n, std::uint64_t m);

// Replaces each {name} by that member of `values`, in one pass, so that a value stays text.
// {{name}} gives {name}, and other braces stay. Throws InputError for an unknown name.
std::string fill_placeholders(std::string_view text, const Json& values);

// The file that a word of the solver's command runs, under the PATH of its `env`.
std::optional<std::filesystem::path> solver_program(const Json& solver, const std::string& word,
                                                    const std::filesystem::path& folder);

// Reads the same files only once.
class SolverHashes {
 public:
  // The identity of the content of the solver's program, of the programs and scripts among its
  // arguments, and of its `sources`.
  std::string of(const Json& solver, const std::filesystem::path& folder);

 private:
  std::map<std::vector<std::filesystem::path>, std::string> known_;
};

}  // namespace grundy
