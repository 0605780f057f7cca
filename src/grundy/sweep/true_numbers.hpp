// The plan of a config for a folder. Where k is relative, the plan rests on the graphs' numbers:
// those that the folder does not keep yet are proved first, by `auto`. A number is a fact about the
// graph, so every shard and every later call arrives at the same plan or at none.
#pragma once

#include "grundy/sweep/plan/plan.hpp"
#include "grundy/sweep/store/folder.hpp"

namespace grundy {

struct NumberSettings {
  int threads = 1;
  bool keep = true;      // writes each new number to the folder at once
  bool refresh = false;  // proves again what another build proved
  Say say;
};

// Throws InputError at the first graph whose number stays open within the config's limits.
Plan plan_with_numbers(const Config& config, const SweepFolder& folder,
                       const NumberSettings& settings, const Say& warn);

}  // namespace grundy
