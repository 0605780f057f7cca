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
#include <string_view>
#include <vector>

#include "grundy/sweep/design/filter.hpp"
#include "grundy/sweep/design/placed_records.hpp"
#include "grundy/sweep/design/terms.hpp"
#include "grundy/sweep/design/variants.hpp"

namespace grundy {

struct Reading {
  bool all = false;  // also the records of earlier configs

  // Folders that are not parts of one sweep keep their own records of a run, and a variant of
  // theirs is named after its folder where they ask it the same question.
  bool apart = false;

  Filter filter;
};

struct VariantCounts {
  std::uint64_t missing = 0;
  std::uint64_t solved = 0;
  std::uint64_t checked = 0;  // proofs
  bool can_solve = false;
  StatusCounts by_status{};
};

class Design {
 public:
  struct Sweep {
    Sweep(std::string own_name, const std::vector<std::string>& paths, bool all,
          GraphFamilies& families)
        : name(std::move(own_name)), placed(paths, all, families) {}

    std::string name;
    PlacedRecords placed;
    std::size_t first_entrant = 0;
    std::vector<bool> chosen;  // by the filter, for each record
  };

  // A record with the fields `variant`, `family`, `graph_copy` and `solved` added, and for a
  // relative k `relative_k` and `number`.
  struct Row {
    std::string_view line;
    std::size_t sweep = 0;
    std::size_t variant = 0;
    std::size_t number = 0;  // of its record, or first piece, in the sweep
    bool chosen = true;
    float time_limit = 0;  // that its config gives it now
  };

  // Throws InputError for a filter with an unknown key.
  Design(const std::vector<std::string>& paths, Reading reading);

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
  std::vector<Terms> terms_;  // for each entrant
  std::vector<Variant> variants_;
};

}  // namespace grundy
