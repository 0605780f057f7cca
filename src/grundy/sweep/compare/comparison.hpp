// The records of one or more folders, with what each is a run of: its variant, its question, its
// family of graphs, and whether it solved the question. `status`, `export` and `report` all get
// these from here.
//
// A question is an instance, a problem and a k, or no k where the number is asked. An instance is
// a graph's hash and its copy: a sample that holds a graph twice asks about it twice.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "grundy/sweep/compare/filter.hpp"
#include "grundy/sweep/compare/placement.hpp"
#include "grundy/sweep/compare/variants.hpp"

namespace grundy {

struct ComparisonSettings {
  bool all = false;  // also the records of earlier configs

  // Folders that are not parts of one sweep keep their own records of a run, and a variant of
  // theirs is named after its folder where they ask it the same question.
  bool apart = false;

  Filter filter;
};

struct VariantCounts : RecordCounts {
  std::uint64_t missing = 0;
  std::uint64_t solved = 0;
  bool can_solve = false;
};

class Comparison {
 public:
  struct Sweep : PlacedResults {
    using PlacedResults::PlacedResults;

    std::string name;
    std::size_t first_entrant = 0;
    std::vector<bool> chosen;  // by the filter, for each record
  };

  struct Row {
    JsonLine& record;  // with the fields that an export adds
    std::size_t sweep = 0;
    std::size_t number = 0;  // of its record, or first piece, in the sweep
    const Entrant& entrant;
    bool chosen = true;
  };

  // Throws InputError for a filter with an unknown key.
  Comparison(const std::vector<std::string>& paths, ComparisonSettings settings);

  std::deque<Sweep>& sweeps() { return sweeps_; }
  const std::vector<Variant>& variants() const { return variants_; }

  // The pieces of a split run come as one row.
  void for_each_row(const std::function<void(const Row&)>& visit);

  // For each variant.
  std::vector<VariantCounts> counts() const;

  // Of the files, and of what weakens a comparison of the chosen records.
  std::vector<std::string> warnings() const;
  std::vector<std::string> cautions() const;

  // Within the sweeps and between them.
  std::vector<std::string> contradictions() const;

 private:
  template <class Visit>
  void for_each_record(const Visit& visit) const;

  void set_apart();
  void choose(Filter& filter);

  GraphFamilies families_;
  std::deque<Sweep> sweeps_;
  std::vector<Entrant> entrants_;
  std::vector<Variant> variants_;
};

struct FolderGroup {
  std::string name;  // from its folders', with as much of their paths as tells them apart
  std::vector<std::string> paths;
};

// Folders are one sweep if they ran different shards under one name, or have the same plan and no
// run in common.
std::vector<FolderGroup> group_folders(const std::vector<std::string>& paths);

}  // namespace grundy
