#include "grundy/catalog/greedy_overview.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <string_view>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/catalog/dispatch.hpp"
#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/certificate/replay.hpp"
#include "grundy/graph/subgraph.hpp"
#include "grundy/greedy/critical_witness.hpp"
#include "grundy/greedy/heuristics.hpp"
#include "grundy/greedy/large_clique.hpp"
#include "grundy/greedy/random_order.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy {
namespace {

constexpr double kGreedySeconds = 10;

// By default so many random orders, or as many as visit so many vertices and edges.
constexpr std::uint64_t kRandomOrders = 1000;
constexpr std::uint64_t kStepsOfRandomOrders = 200'000'000;

// Each step's share of the time that is left when it starts. The witness gets the rest.
constexpr double kShareOfClique = 0.15;
constexpr double kShareOfRandomOrders = 0.25;
constexpr double kShareOfAskedOrders = 0.75;
constexpr double kShareOfWorstCase = 0.75;

// Set aside for the linear passes that always run, and to write out the orders.
constexpr double kClosingSecondsForEachVertex = 1e-6;
constexpr double kClosingSecondsForEachEdge = 1e-7;

class Overview {
 public:
  Overview(const Instance& instance, const Request& request, const Execution& execution)
      : instance_(instance),
        graph_(instance.graph),
        request_(request),
        execution_(execution),
        budget_(execution.budget->seconds_left() -
                    kClosingSecondsForEachVertex * static_cast<double>(graph_.n()) -
                    kClosingSecondsForEachEdge * static_cast<double>(graph_.m()),
                execution.budget),
        fewest_(static_cast<int>(graph_.n())) {}

  Outcome run(const Listener& listener) {
    Stopwatch clock;
    Json phases = Json::object();
    add_heuristics();
    phases["heuristics"] = clock.lap();
    add_clique();
    phases["clique"] = clock.lap();
    add_random_orders();
    phases["random"] = clock.lap();

    const Budget worst_case = share(kShareOfWorstCase);
    Outcome outcome = dispatch(instance_, request_, within(worst_case), listener);
    if (outcome.certificate) {
      std::vector<Vertex>& order = outcome.certificate->order;
      const int colors = replay(graph_, order, Problem::grundy);
      if (colors >= worst_.colors) {
        worst_ = {colors, std::move(order)};
        worst_by_.clear();
      }
    }
    clock.lap();
    add_witness();
    phases["witness"] = clock.lap();

    if (!worst_by_.empty()) outcome.details["lower_by"] = worst_by_;
    if (outcome.status != Status::ok && outcome.upper == worst_.colors) {
      outcome.status = Status::ok;
      outcome.decided_by = outcome.details.value("lower_by", "");
    }
    if (!outcome.note.empty()) notes_.push_back(outcome.note);
    outcome.note = fmt::format("{}", fmt::join(notes_, "; "));
    outcome.certificate = std::move(worst_);
    for (const auto& [name, seconds] : phases.items()) outcome.details["phases"][name] = seconds;
    auto& details = outcome.details.get_ref<Json::object_t&>();
    details.reserve(details.size() + fields_.size());
    for (auto& [key, value] : fields_.get_ref<Json::object_t&>())
      details.emplace_back(key, std::move(value));
    return outcome;
  }

 private:
  Budget share(double part) const { return Budget(part * budget_.seconds_left(), &budget_); }
  Execution within(const Budget& budget) const { return {execution_.threads, &budget}; }

  // Every order's colours are counted by the replay.
  int offer(const std::vector<Vertex>& order, std::string_view stage) {
    const int colors = replay(graph_, order, Problem::grundy);
    if (colors > worst_.colors) {
      worst_ = {colors, order};
      worst_by_ = stage;
    }
    return colors;
  }

  bool was_interrupted() const {
    return execution_.budget->exhausted() && execution_.budget->seconds_left() > 0;
  }

  void note_if_cut(std::uint64_t done, std::uint64_t all, std::string_view what) {
    if (done == all) return;
    notes_.push_back(fmt::format("{} allowed only {} of {} {}",
                                 was_interrupted() ? "an interrupt" : "the time limit", done, all,
                                 what));
  }

  // The first always runs.
  void add_heuristics() {
    Json::array_t rows;
    for (const Heuristic& heuristic : heuristic_table()) {
      if (!rows.empty() && budget_.exhausted()) break;
      const std::vector<Vertex> order = heuristic.order(graph_, budget_);
      if (order.size() < graph_.n()) break;
      const int colors = offer(order, heuristic.name);
      fewest_ = std::min(fewest_, colors);
      rows.push_back({{"name", heuristic.name}, {"colors", colors}});
      rows.back()["order"] = names_of(graph_, order);
    }
    note_if_cut(rows.size(), heuristic_table().size(), "heuristics");
    fields_.get_ref<Json::object_t&>().reserve(8);  // growing would copy the orders
    fields_["heuristics"] = std::move(rows);
  }

  void add_clique() {
    const auto [clique, largest] = large_clique(graph_, fewest_, share(kShareOfClique));
    if (!is_clique(graph_, clique)) throw std::logic_error("the clique lacks an edge");
    fields_["clique"] = names_of(graph_, clique);
    fields_["clique_largest"] = largest;
  }

  void add_random_orders() {
    const std::uint64_t usual = std::clamp<std::uint64_t>(
        kStepsOfRandomOrders / (graph_.n() + graph_.m() + 1), 1, kRandomOrders);
    const Budget budget = share(request_.trials ? kShareOfAskedOrders : kShareOfRandomOrders);
    const std::uint64_t trials = request_.trials.value_or(usual);
    const ColorCounts counts = count_random_orders(graph_, request_.seed, trials, within(budget));
    note_if_cut(std::reduce(counts.orders.begin(), counts.orders.end()), trials, "random orders");
    Json& rows = fields_["random"] = Json::array();
    for (std::size_t colors = 0; colors < counts.orders.size(); ++colors) {
      if (counts.orders[colors] == 0) continue;
      rows.push_back({{"colors", colors}, {"orders", counts.orders[colors]}});
    }
    if (std::ssize(counts.orders) - 1 > worst_.colors)
      offer(random_order(graph_.n(), request_.seed, counts.worst_trial), "random-order");
  }

  void add_witness() {
    SolveParams params{.seed = request_.seed};
    if (request_.memory_mb)
      params.memory_bytes = std::min<std::uint64_t>(*request_.memory_mb, 1024) << 19;
    for (;;) {
      const auto [witness, critical] =
          critical_witness(graph_, worst_.order, params, within(budget_));
      // The order of a larger witness may give still more colours.
      if (witness.colors() > worst_.colors &&
          offer(order_of(graph_, witness), "witness") > witness.colors())
        continue;
      if (witness.colors() != worst_.colors || !is_witness(graph_, witness, Problem::grundy))
        throw std::logic_error("the witness does not force its colours");
      if (!critical && was_interrupted())
        notes_.emplace_back("an interrupt ended the shrinking of the witness");
      Json& classes = fields_["witness"] = Json::array();
      for (const auto& members : witness.classes) classes.push_back(names_of(graph_, members));
      fields_["witness_critical"] = critical;
      return;
    }
  }

  const Instance& instance_;
  const Graph& graph_;
  const Request& request_;
  const Execution& execution_;
  Budget budget_;
  int fewest_;
  Certificate worst_;
  std::string worst_by_;  // empty for the solver, which names its own stage
  std::vector<std::string> notes_;
  Json fields_ = Json::object();
};

}  // namespace

const std::vector<Option>& greedy_options() {
  static const auto options = [] {
    std::vector<Option> chosen;
    for (const auto& [key, help] :
         {std::pair("time_limit", "seconds for all of it, for each graph (default 10)"),
          {"trials", "how many random orders (default 1000, and fewer on a large graph)"},
          {"seed", "fixes the random orders on any number of threads (default 1)"},
          {"threads", "default: all cores"},
          {"memory_mb", "the most that the search for the worst case may take"}}) {
      chosen.push_back(*std::ranges::find(option_table(), std::string_view(key), &Option::key));
      chosen.back().help = help;
    }
    return chosen;
  }();
  return options;
}

Request parse_greedy_request(const Json& options) {
  std::vector<std::string_view> known;
  for (const Option& option : greedy_options()) known.push_back(option.key);
  for (const auto& member : options.items()) {
    if (std::ranges::count(known, member.key()) == 0)
      throw OptionError(member.key(), "unknown option: " + suggest(member.key(), known));
  }
  Request request = parse_request(options);
  if (!options.contains("time_limit")) request.time_limit = kGreedySeconds;
  if (options.contains("trials")) request.trials = options["trials"].get<std::uint64_t>();
  return request;
}

Json greedy_overview(const Instance& instance, const Request& request, const RunHooks& hooks) {
  Json record = run_request(
      instance, request, hooks,
      [](const Instance& own, const Request& asked, const Execution& execution,
         const Listener& listener) { return Overview(own, asked, execution).run(listener); });
  record["task"] = "greedy";
  if (request.trials) record[record_key("trials")] = *request.trials;
  return record;
}

}  // namespace grundy
