// What a proof costs: each graph is solved without one and with one, and the proof is checked.
// Usage: proof_bench [--problem NAME] [GRAPH...]; without a file, G(n, p) of 15 to 30 vertices.
#include <algorithm>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <unistd.h>

#include "grundy/catalog/options.hpp"
#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/grundy.hpp"
#include "grundy/support/stopwatch.hpp"
#include "plain_main.hpp"

namespace grundy {
namespace {

constexpr double kSecondsForEachRun = 30;

struct Cost {
  bool closed = false;
  double plain = 0;
  double proving = 0;
  double checking = 0;
  double bytes = 0;
};

Cost measure(const std::string& name, const Instance& instance, const std::string& problem) {
  const auto path =
      std::filesystem::temp_directory_path() / fmt::format("bench-{}.proof", getpid());
  const auto run = [&](bool proof) {
    const Json options{{"problem", problem}, {"time_limit", kSecondsForEachRun}, {"proof", proof}};
    return run_request(instance, parse_request(options), {.proof_path = path});
  };
  const Json plain = run(false);
  const Json proved = run(true);
  const Stopwatch clock;
  const ProofVerdict verdict = verify_proof(instance.graph, proved, path);
  const double checking = clock.seconds();
  std::filesystem::remove(path);
  if (!verdict.holds) throw std::runtime_error(name + ": " + verdict.reason);
  const Cost cost{proved["lower"] == proved["upper"], plain["seconds"], proved["seconds"], checking,
                  proved["proof_bytes"]};
  fmt::print("{}\t{}\t{}\t{}\t{:.4f}\t{:.4f}\t{:.4f}\t{}\n", name, problem,
             proved["lower"].get<int>(), verdict.bound, cost.plain, cost.proving, cost.checking,
             cost.bytes);
  return cost;
}

void summarize(const std::string& problem, const std::vector<Cost>& costs) {
  const auto line = [&](const char* what, const auto& figure) {
    std::vector<double> sorted;
    sorted.reserve(costs.size());
    for (const Cost& cost : costs) sorted.push_back(figure(cost));
    std::ranges::sort(sorted);
    fmt::print("#   {}: median {:.3g}, 90th percentile {:.3g}, most {:.3g}\n", what,
               sorted[sorted.size() / 2], sorted[sorted.size() * 9 / 10], sorted.back());
  };
  const auto checked_soon = [&](double Cost::*search) {
    return std::ranges::count_if(
        costs, [&](const Cost& cost) { return cost.checking <= 10 * cost.*search + 1; });
  };
  fmt::print("# {}: {} of {} closed\n", problem, std::ranges::count(costs, true, &Cost::closed),
             costs.size());
  fmt::print("#   checked in 10 times the search and 1 s: {}; of the plain search: {}\n",
             checked_soon(&Cost::proving), checked_soon(&Cost::plain));
  line("seconds with a proof", [](const Cost& cost) { return cost.proving; });
  line("that over the plain search", [](const Cost& cost) { return cost.proving / cost.plain; });
  line("seconds to check", [](const Cost& cost) { return cost.checking; });
  line("bytes", [](const Cost& cost) { return cost.bytes; });
}

void run_benchmark(std::vector<std::string> files) {
  std::vector<std::string> problems{"grundy", "partial"};
  if (files.size() >= 2 && files[0] == "--problem") {
    problems = {files[1]};
    files.erase(files.begin(), files.begin() + 2);
  }
  std::vector<std::pair<std::string, Instance>> graphs;
  graphs.reserve(files.size());
  for (const std::string& file : files) graphs.emplace_back(file, Instance{load_graph(file)});
  for (Vertex n = 15; files.empty() && n <= 30; n += 5) {
    for (const double p : {0.2, 0.4, 0.6, 0.8}) {
      Random random(n);
      graphs.emplace_back(fmt::format("G({}, {})", n, p), Instance{gnp(n, p, random)});
    }
  }
  fmt::print("graph\tproblem\tlower\tupper\tplain_s\tproving_s\tchecking_s\tbytes\n");
  for (const std::string& problem : problems) {
    std::vector<Cost> costs;
    costs.reserve(graphs.size());
    for (const auto& [name, instance] : graphs) costs.push_back(measure(name, instance, problem));
    summarize(problem, costs);
  }
}

}  // namespace
}  // namespace grundy

int main(int argc, char** argv) { return grundy::run_on_words(argc, argv, grundy::run_benchmark); }
