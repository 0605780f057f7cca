#include "grundy/catalog/records/record_fields.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <unordered_map>

#include <fmt/format.h>

#include "grundy/catalog/options.hpp"

namespace grundy {
namespace {

constexpr std::array<std::string_view, 4> kStatusTexts{"ok", "timeout", "out-of-memory", "error"};

std::vector<std::string> option_fields() {
  std::vector<std::string> keys;
  for (const Option& option : option_table()) keys.push_back(record_key(option.key));
  return keys;
}

std::vector<FieldRow> field_rows() {
  using enum FieldRow::Type;
  using enum FieldRow::Merge;
  using enum FieldRow::Source;
  // clang-format off
  return {
    // What was asked.
    {{"schema"}, integer, first, "the version of the format"},
    {{"version"}, text, names, "the version of the program"},
    {{"task"}, text, first, "the command that made the record, such as `solve` or `rate`"},
    {option_fields(), option, first, "the options that bear on the algorithm"},
    {{"graph"}, text, first, "the graph's file, or its generator and arguments", plan},
    {{"index"}, integer, first,
     "outside a sweep, from a file's second graph on: its place from 0, as `--index` takes it"},
    {{"doubt"}, text, first,
     "why the file may mean another graph than was read, and the option that settles it", plan},
    {{"n", "m"}, integer, first, "vertices and edges, without loops and repeats", plan},

    // What was found.
    {{"status"}, text, status, "`ok`, `timeout`, `out-of-memory` or `error`"},
    {{"interrupted"}, boolean, status, "Ctrl-C ended the run, whose status is then `timeout`"},
    {{"error"}, text, status, "why the run failed"},
    {{"answer"}, text, answer, "with `k`: `yes`, `no` or `unknown`. `no` is always a proof"},
    {{"decided_by"}, text, answer, "the stage that gave the answer"},
    {{"reduction_step"}, text, answer,
     "the step in which the degree reduction found its witness: `first-fit` or `algorithm-1`"},
    {{"last_k"}, integer, answer, "the paper's algorithms without `k`: the first k with no yes"},
    {{"note"}, text, answer, "what a reader should know, such as what a failed search shows"},
    {{"lower"}, integer, lower, "a proved lower bound: the colours that a replay of `order` gave"},
    {{"order"}, list, lower, "the certificate of `lower`: every vertex once, by name"},
    {{"lower_by"}, text, lower, "the solver: the stage, bound or rule behind `lower`"},
    {{"witness"}, list, lower,
     "`greedy` and the paper's algorithms: the classes of a small witness, colour 1 first"},
    {{"witness_critical"}, boolean, lower, "`greedy`: it is proved that no vertex of `witness` can go"},
    {{"homomorphism"}, list, lower,
     "for Γ: the image of each node of the Grundy tree, as `{node, parent, label, vertex}`"},
    {{"upper"}, integer, upper, "a proved upper bound; equal to `lower` for a settled number"},
    {{"upper_by"}, text, upper, "the solver: the stage, bound or rule behind `upper`"},
    {{"proof_bytes"}, integer, upper, "the size of the proof, which shows exactly `upper`"},
    {{"bicliques"}, list, first, "`decompose`: each as `{left, right}`"},
    {{"clique"}, list, first, "`greedy`: the vertices of a large clique"},
    {{"clique_largest"}, boolean, first, "`greedy`: it is proved that no clique is larger"},
    {{"heuristics"}, list, first, "`greedy`: each usual order as `{name, colors, order}`"},
    {{"random"}, list, first, "`greedy`: how many random orders gave so many colours, as `{colors, orders}`"},

    // What was measured.
    {{"trials", "successes"}, integer, sum,
     "trials run, and those that found a witness. `solve` counts up to its first success"},
    {{"rate", "rate_low", "rate_high"}, number, derived,
     "`rate` only: successes / trials and its exact (Clopper–Pearson) 95% interval"},
    {{"bound_log10"}, number, first,
     "log₁₀ of the proved chance that one trial succeeds on a yes-instance"},
    {{"space_log10"}, number, log_sum, "log₁₀ of the number of colourings or trials to search"},
    {{"covered"}, number, derived, "the share of them that was finished"},
    {{"colorings", "side_guesses", "tuples"}, integer, sum, "how many of each were examined"},
    {{"coloring_family"}, text, first, "`deterministic`: the kind of family of colourings that ran"},
    {{"pruned_log10"}, number, log_sum,
     "log₁₀ of the colourings that were ruled out unseen, which count as finished"},
    {{"exhausted"}, boolean, dropped, "this piece of a search finished without a witness"},
    {{"search_order"}, text, names, "of such a piece: a fingerprint of the family and its order"},
    {{"tuples_covered_log10"}, number, log_sum,
     "log₁₀ of the tuples that were examined or ruled out unseen"},
    {{"screened_out"}, integer, sum, "colourings that the screen discarded"},
    {{"d", "ell", "rest_max_degree"}, integer, first,
     "d, ℓ and the largest degree of the graph without the bicliques' edges"},
    {{"i", "j"}, integer, first, "for Γ: the algorithm took the graph to have no biclique K_{i,j}"},
    {{"families.reductions", "families.sets_before", "families.sets_after"}, integer, sum,
     "representative families that were built in full, and their sets before and after"},
    {{"families.largest_before", "families.largest_after"}, integer, largest,
     "the most sets in one of them"},
    {{"families.bound_log10"}, number, largest, "log₁₀ of the paper's bound on the size of one"},
    {{"families.case1", "families.case2"}, integer, sum,
     "how often each case of the paper's lemma ran in them"},
    {{"families.sampled"}, integer, sum, "families of which the search made only some sets"},
    {{"nodes", "learned_clauses"}, integer, sum, "the work of `exact` and of `sat`"},
    {{"plane_workers"}, integer, largest,
     "how many threads drew colourings, where `memory_mb` had no room for the bit planes of all"},
    {{"instruction_set"}, text, names, "the vector instructions that ran"},
    {{"seconds", "phases.*"}, number, sum,
     "wall time of the algorithm, without reading the graph, and its parts by name"},
    {{"cpu_seconds"}, number, sum, "CPU time on all threads, to within 0.1 ms"},
    {{"read_seconds"}, number, first, "time to read or generate the graph"},
    {{"peak_memory_mb"}, number, largest, "the peak resident memory"},

    // What was estimated.
    {{"estimated"}, boolean, first,
     "`true` in every record of `estimate`: its rates and projections are no measurements"},
    {{"rounds"}, integer, sum, "the rounds that the estimate finished"},
    {{"method"}, text, names, "what a round ran: `trials`, the `sampler`, or `probes` of a search"},
    {{"effective_rounds"}, number, dropped, "how many equal rounds the sampler's are worth"},
    {{"rate_log10", "rate_low_log10", "rate_high_log10"}, number, dropped,
     "log₁₀ of the estimated rate of one trial, and its 95% interval"},
    {{"trial_seconds"}, number, dropped, "the measured mean time of a trial on one thread"},
    {{"projected_seconds_log10"}, number, dropped,
     "log₁₀ of the projected time on one thread: to a witness, or of a complete search"},
    {{"projected_rule_out_seconds_log10"}, number, dropped,
     "likewise, of the trials after which the proved bound leaves an error of 10⁻⁶"},
    {{"union_bound_log10"}, number, dropped,
     "log₁₀ of the size of a complete family that exists by the union bound"},
    {{"projected_colorings_log10"}, number, dropped,
     "log₁₀ of the projected number of colourings in a complete search"},

    // In a sweep.
    {{"id"}, text, derived,
     "`r` and 16 hex digits, from the graph's content, the options, the seed and the repeat", plan},
    {{"graph_hash"}, text, first,
     "the identity of the vertex names and edges: records that share it are about one graph", plan},
    {{"bicliques_hash"}, text, first, "likewise of the given bicliques, where they are used", plan},
    {{"instance"}, object, first, "where the graph came from", plan},
    {{"label"}, text, first, "the run's label, where it has one", plan},
    {{"repeat"}, integer, first, "the repeat, from 0", plan},
    {{"memory_limit_mb", "cpu_limit"}, number, first,
     "the config's limits on the worker's memory and on CPU time", plan},
    {{"commit", "cpu"}, text, names, "the commit that was built, and the processor that ran it"},
    {{"lower_seconds"}, number, answer,
     "your own solver, or a run without `k`: the seconds until it had its best order"},
    {{"attempt"}, integer, dropped, "2 and up for a run that was made again. The highest stands"},
    {{"this_attempt"}, object, dropped,
     "where an earlier attempt's bound was kept: this one's own `lower`, `upper` and `answer`"},
    {{"proof_file"}, text, upper, "the proof's path in the sweep's folder"},
    {{"proof_checked"}, boolean, upper, "`true` once the checker has accepted the proof; in an export, `false` if its file is gone or has another size"},
    {{"proof_check_seconds"}, number, upper, "the time that the check took"},
    {{"piece_of"}, text, dropped, "for a piece of a split run: that run's id"},
    {{"pieces"}, integer, first, "into how many pieces the run was split"},
    {{"whole"}, object, dropped, "the options in which the split run differs from this piece"},

    // Of a user's own solver.
    {{"command", "exit_codes", "sources"}, list, first, "as in the config", own_solver},
    {{"parameters", "env"}, object, first, "as in the config, one value each", own_solver},
    {{"graph_format"}, text, first, "the format in which it got the graph", own_solver},
    {{"solver_hash"}, text, first, "the identity of its files", own_solver},
    {{"exit_code"}, integer, status, "how it ended"},
    {{"metrics"}, object, first, "the values that it printed"},
    {{"log"}, text, first, "its log's path in the sweep's folder"},

    // In an export.
    {{"variant", "family"}, text, first, "what ran, and the family of its graph"},
    {{"graph_copy"}, integer, first, "how many earlier instances are the same graph"},
    {{"solved"}, boolean, derived, "it settled its question within the limits"},
    {{"relative_k"}, text, first, "the k that the config asked for, such as `number+1`"},
    {{"number"}, integer, first, "the graph's proved number, to which that k is relative"},
    {{"piece_seconds", "piece_cpu_seconds"}, number, derived,
     "of a split search: the times of the piece with the witness, or else of the longest"},
    {{"pieces_summed"}, integer, derived, "how many pieces the record stands for"},
  };
  // clang-format on
}

bool has_type(const Json& value, FieldRow::Type type) {
  using enum FieldRow::Type;
  if (value.is_object()) return type == object;
  if (value.is_array()) return type == list;
  if (value.is_string()) return type == option || type == text;
  if (value.is_boolean()) return type == option || type == boolean;
  if (value.is_number_integer() && type == integer) return true;
  return value.is_number() && (type == option || type == number);
}

void check_members(const Json& object, const std::string& prefix) {
  for (const auto& [key, value] : object.get_ref<const Json::object_t&>()) {
    const FieldRow* row = prefix.empty() ? find_field(key) : find_field(prefix + key);
    if (row == nullptr && value.is_object()) {
      check_members(value, prefix + key + ".");
    } else if (row == nullptr || !has_type(value, row->type)) {
      throw std::logic_error(fmt::format("record_fields.cpp has no row for the field {}{} = {}",
                                         prefix, key, to_line(value).substr(0, 60)));
    }
  }
}

template <class Value>
Json fields_where(const Json& record, Value FieldRow::*column, Value wanted) {
  Json fields = Json::object();
  for (const auto& [key, value] : record.get_ref<const Json::object_t&>()) {
    const FieldRow* row = find_field(key);
    if (row != nullptr && row->*column == wanted) fields[key] = value;
  }
  return fields;
}

}  // namespace

std::span<const FieldRow> field_table() {
  static const std::vector<FieldRow> table = field_rows();
  return table;
}

const FieldRow* find_field(std::string_view key) {
  static const auto rows = [] {
    std::unordered_map<std::string_view, const FieldRow*> by_key;
    for (const FieldRow& row : field_table()) {
      for (const std::string& own : row.keys) by_key.emplace(own, &row);
    }
    return by_key;
  }();
  auto found = rows.find(key);
  if (const std::size_t dot = key.rfind('.'); found == rows.end() && dot != key.npos) {
    found = rows.find(std::string(key.substr(0, dot)) + ".*");
  }
  return found == rows.end() ? nullptr : found->second;
}

void check_fields(const Json& record) { check_members(record, ""); }

Json fields_of(const Json& record, FieldRow::Merge merge) {
  return fields_where(record, &FieldRow::merge, merge);
}

Json fields_of(const Json& record, FieldRow::Source source) {
  return fields_where(record, &FieldRow::source, source);
}

void take_fields(Json& record, const Json& other, FieldRow::Merge merge) {
  const Json old = fields_of(record, merge);
  for (const auto& field : old.items()) {
    if (!other.contains(field.key())) record.erase(field.key());
  }
  record.update(fields_of(other, merge));
}

std::string_view status_text(Status status) {
  return kStatusTexts.at(static_cast<std::size_t>(status));
}

std::optional<Status> find_status(std::string_view text) {
  const auto place = std::ranges::find(kStatusTexts, text) - kStatusTexts.begin();
  if (place == std::ssize(kStatusTexts)) return std::nullopt;
  return static_cast<Status>(place);
}

}  // namespace grundy
