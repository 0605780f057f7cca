#include "grundy/sweep/plan/plan.hpp"

#include <algorithm>
#include <span>
#include <unordered_map>

#include <fmt/format.h>

#include "grundy/catalog/records/record_fields.hpp"
#include "grundy/engine/workers.hpp"
#include "grundy/generators/generator_table.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/random.hpp"
#include "grundy/sweep/common/config_node.hpp"
#include "grundy/sweep/common/identity.hpp"
#include "grundy/sweep/plan/instance_loader.hpp"

namespace grundy {
namespace {

std::string number_suffix(std::uint64_t index) { return " #" + std::to_string(index); }

// Returns the fields in which the whole run's record differs, with null for those that it lacks.
Json narrow_to_piece(Json& options, std::uint64_t piece, std::uint64_t pieces) {
  if (options["task"] != "rate") {
    options.update({{"piece", piece}, {"pieces", pieces}});
    return {{"piece", nullptr}, {"asked_pieces", nullptr}};
  }
  const __uint128_t trials = options["trials"].get<std::uint64_t>();
  const auto cut = [&](std::uint64_t at) {
    return static_cast<std::uint64_t>(trials * at / pieces);
  };
  const auto first = options.value("first_trial", std::uint64_t{0});
  options["first_trial"] = first + cut(piece);
  options["trials"] = cut(piece + 1) - cut(piece);
  return {{"first_trial", first}, {"asked_trials", cut(pieces)}};
}

}  // namespace

PlanPlace place_in_plan(std::uint64_t index, std::uint64_t slots, std::uint64_t repeats) {
  const std::uint64_t round = index / slots;
  return {round / repeats, round % repeats, (index + (mix(round) >> 1)) % slots};
}

Plan::Plan(const Config& config, const Say& warn, const FindNumber& find_number) : config_(config) {
  for (const RunSpec& spec : config.specs) {
    const Json& options = spec.options;
    Slot slot{.spec = &spec,
              .label = spec.label.empty() ? 0 : Hasher().add(to_line(spec.label)).value(),
              .seeded = options.contains("seed"),
              .uses_bicliques = options.value("structure", "") == "given",
              .own_seed = options.value("seed", std::uint64_t{0}),
              .problem = problem_of(spec)};
    for (; slot.piece < spec.pieces; ++slot.piece) slots_.push_back(slot);
  }
  const auto needy = std::ranges::find(slots_, true, &Slot::uses_bicliques);

  // Patterns that overlap, and values that repeat, name a graph once.
  std::unordered_map<std::uint64_t, std::uint64_t> counts_so_far;
  for (std::size_t index = 0; index < config.sources.size(); ++index) {
    const Source& source = config.sources[index];
    const std::size_t first = graphs_.size();
    auto& known = counts_so_far[Hasher().add(to_line(source.instance)).add(source.seed).value()];
    if (known >= source.count) continue;
    try {
      if (source.instance.contains("file")) {
        add_file_graphs(index, warn);
      } else {
        add_generated_graphs(index);
      }
    } catch (const InputError& error) {
      throw InputError(source.place + ": " + error.what());
    }
    const auto start = graphs_.begin() + static_cast<std::ptrdiff_t>(first);
    graphs_.erase(start, start + static_cast<std::ptrdiff_t>(known));
    known = source.count;
    if (needy != slots_.end() && graphs_.back().bicliques == 0) {
      throw InputError(fmt::format("{}.structure: 'given' needs bicliques, and {} has none",
                                   needy->spec->place, name_of(graphs_.back())));
    }
  }
  number_copies();
  fix_relative_ks(find_number);
}

Plan::PlannedGraph Plan::planned(std::size_t source, std::uint64_t index,
                                 const Instance& instance) {
  return {.source = source,
          .index = index,
          .content = graph_identity(instance.graph),
          .bicliques = bicliques_identity(instance),
          .n = instance.graph.n(),
          .m = instance.graph.m()};
}

void Plan::add_file_graphs(std::size_t source, const Say& warn) {
  const Json& file = config_.sources[source].instance;
  const std::size_t first = graphs_.size();
  InstanceReader reader(config_.folder, file, warn);
  while (const auto instance = reader.next()) {
    graphs_.push_back(planned(source, graphs_.size() - first, *instance));
    check_run_count(config_, static_cast<double>(graphs_.size()));
  }
  if (graphs_.size() == first) throw InputError(word_of(file["file"]) + " has no graph");
  if (!reader.doubt().empty()) doubts_[source] = reader.doubt();
  name_graphs(first, graphs_.size() > first + 1);
}

void Plan::add_generated_graphs(std::size_t source) {
  const Source& sample = config_.sources[source];
  const Generator& generator = find_generator(word_of(sample.instance["generator"]));
  const std::size_t first = graphs_.size();
  graphs_.resize(first + sample.count);
  const auto add = [&](std::uint64_t index) {
    graphs_[first + index] = planned(
        source, index, generated_instance(sample.instance, derived_seed(sample.seed, index)));
  };
  add(0);
  // Large graphs come one at a time, to spare memory.
  const bool many_small = sample.count > 1000 && graphs_[first].n + graphs_[first].m < 1'000'000;
  const int threads = many_small ? std::min(available_cores(), 8) : 1;
  run_workers(threads, [&](int worker) {
    const auto cut = [&](int part) { return 1 + (sample.count - 1) * part / threads; };
    for (std::uint64_t index = cut(worker); index < cut(worker + 1); ++index) add(index);
  });
  name_graphs(first, generator.random || sample.count > 1);
}

void Plan::name_graphs(std::size_t first, bool numbered) {
  // As JSON, without its closing quote: the graphs of one source differ only in their number.
  std::string stem = to_line(name_of(graphs_[first]));
  stem.pop_back();
  for (PlannedGraph& graph : std::span(graphs_).subspan(first)) {
    graph.numbered = numbered;
    graph.name = Hasher().add(stem + (numbered ? number_suffix(graph.index) : "") + '"').value();
  }
}

// A sample of random graphs may hold one graph twice, and must count it twice.
void Plan::number_copies() {
  std::vector<std::pair<std::uint64_t, std::size_t>> order(graphs_.size());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = {graphs_[i].content, i};
  std::ranges::sort(order);
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (order[i].first != order[i - 1].first) continue;
    graphs_[order[i].second].copy = graphs_[order[i - 1].second].copy + 1;
  }
}

// A run at a relative k is the very run at that k written out: the same id, seed and record.
void Plan::fix_relative_ks(const FindNumber& find_number) {
  for (const ProblemRow& row : problem_table()) {
    const Problem problem = row.problem;
    std::vector<const RunSpec*> relative;
    for (const RunSpec& spec : config_.specs) {
      if (spec.k_offset && problem_of(spec) == problem) relative.push_back(&spec);
    }
    if (relative.empty()) continue;
    const Json options = {{"problem", row.name}};
    for (PlannedGraph& graph : graphs_) {
      const int number = graph.numbers.at(static_cast<std::size_t>(problem)) =
          find_number({tags_of(graph), options});
      if (identity_by_number_.contains({relative.front(), number})) continue;
      for (const RunSpec* spec : relative) {
        const int k = number + spec->k_offset.value_or(0);
        if (k < 0) {
          throw InputError(fmt::format("{}.k: {} is below 0 for {}, whose number is {}",
                                       spec->place, to_line(spec->asked["k"]), name_of(graph),
                                       number));
        }
        identity_by_number_[{spec, number}] = identity_at_k(*spec, k);
      }
    }
  }
}

Json Plan::tags_of(const PlannedGraph& graph) const {
  Json tags = {{"graph", name_of(graph)}, {"n", graph.n}, {"m", graph.m}};
  tags["graph_hash"] = identity_text(kGraphLetter, graph.content);
  tags["instance"] = instance_of(graph);
  if (doubts_.contains(graph.source)) tags["doubt"] = doubts_.at(graph.source);
  return tags;
}

Json Plan::instance_of(const PlannedGraph& graph) const {
  const Source& source = config_.sources[graph.source];
  Json instance = source.instance;
  if (instance.contains("generator")) instance["seed"] = derived_seed(source.seed, graph.index);
  instance["index"] = graph.index;
  return instance;
}

std::string Plan::name_of(const PlannedGraph& graph) const {
  const Json& instance = config_.sources[graph.source].instance;
  const bool generated = instance.contains("generator");
  std::string name = instance[generated ? "generator" : "file"];
  if (generated) {
    for (const auto& argument : instance["arguments"].items()) {
      name += " " + argument.key() + "=" + word_of(argument.value());
    }
  }
  if (instance.contains("derive")) name += " " + word_of(instance["derive"]);
  return graph.numbered ? name + number_suffix(graph.index) : name;
}

PlannedRun Plan::run(std::uint64_t index) const {
  const PlanPlace place = place_in_plan(index, slots_.size(), config_.repeats);
  const Slot& slot = slots_[place.slot];
  const RunSpec& spec = *slot.spec;
  PlannedRun run{.graph = place.graph, .spec = &spec, .repeat = place.repeat, .piece = slot.piece};
  const PlannedGraph& graph = graphs_[run.graph];
  run.doubtful = doubts_.contains(graph.source);
  run.naming = naming_of(graph.name, slot.label);

  Hasher identity;
  identity.add(graph.content).add(graph.copy);
  if (spec.own_seed) {
    run.seed = run.repeat == 0 ? slot.own_seed : derived_seed(slot.own_seed, run.repeat);
  } else {
    run.seed = derived_seed(Hasher(identity).add(config_.seed).value(), run.repeat);
  }
  run.number = graph.numbers.at(static_cast<std::size_t>(slot.problem));
  identity.add(spec.k_offset ? identity_by_number_.at({&spec, run.number}) : spec.identity);
  identity.add(run.repeat);
  if (slot.seeded) identity.add(run.seed);
  if (slot.uses_bicliques) identity.add(graph.bicliques);
  run.id = run.whole_id = identity.value();
  if (spec.pieces > 1) run.id = identity.add(spec.pieces).add(run.piece).value();
  return run;
}

Job Plan::job(const PlannedRun& run) const {
  const PlannedGraph& graph = graphs_[run.graph];
  const RunSpec& spec = *run.spec;
  Job job{.options = spec.options, .solver = spec.solver};
  if (job.options.contains("seed")) job.options["seed"] = run.seed;
  if (spec.k_offset) job.options["k"] = run.number + *spec.k_offset;

  Json& tags = job.tags;
  tags["id"] = identity_text(kRunLetter, run.id);
  if (!spec.label.empty()) tags["label"] = spec.label;
  tags.update(tags_of(graph));
  if (job.options.value("structure", "") == "given") {
    tags["bicliques_hash"] = identity_text(kGraphLetter, graph.bicliques);
  }
  tags["repeat"] = run.repeat;
  if (config_.memory_mb) tags["memory_limit_mb"] = *config_.memory_mb;
  if (spec.cpu_limit > 0) tags["cpu_limit"] = spec.cpu_limit;
  if (spec.pieces > 1) {
    tags["piece_of"] = identity_text(kRunLetter, run.whole_id);
    tags["pieces"] = spec.pieces;
    tags["whole"] = narrow_to_piece(job.options, run.piece, spec.pieces);
  }
  check_fields(tags);
  return job;
}

}  // namespace grundy
