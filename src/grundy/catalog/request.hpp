#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "grundy/certificate/problem.hpp"
#include "grundy/support/preset.hpp"

namespace grundy {

enum class Task { solve, rate, decompose, estimate };

// Where the bicliques of Structural Partial Grundy Coloring come from.
enum class Structure { degenerate, reduce, given };

// One run's options, checked and with their defaults filled in. option_table.cpp declares each.
struct Request {
  Task task = Task::solve;
  Problem problem = Problem::grundy;
  std::string algorithm;
  std::optional<int> k;
  Preset preset = Preset::tuned;
  Tuning without = Tuning::none;
  Structure structure = Structure::reduce;
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> trials;
  std::uint64_t first_trial = 0;
  std::uint64_t piece = 0;
  std::uint64_t pieces = 1;
  std::optional<int> i;
  std::optional<int> j;
  bool screen = true;
  bool proof = false;
  bool renumber = false;
  int threads = 1;
  std::optional<double> time_limit;
  std::optional<std::uint64_t> memory_mb;
  std::optional<std::uint64_t> rounds;
};

}  // namespace grundy
