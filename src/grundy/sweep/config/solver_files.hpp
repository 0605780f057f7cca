// The files that make up a user's solver, so that a change to one of them is noticed.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grundy/catalog/json.hpp"

namespace grundy {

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
