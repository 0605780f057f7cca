// How much `auto` loses by sharing its time: its seconds against those of the best of `exact`,
// `sat` and `local-search`, on the graphs that one of those settles within the limit.
// Usage: schedule_bench [--every N] [--seconds S] [--threads T] FOLDER... An option holds for the
// folders after it, and --every takes each Nth file by name.
#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "grundy/grundy.hpp"
#include "grundy/solver/solve.hpp"
#include "grundy/support/stopwatch.hpp"
#include "plain_main.hpp"

namespace grundy {
namespace {

constexpr double kFactor = 4;
constexpr double kAllowance = 0.05;

struct Setting {
  std::size_t every = 1;
  double seconds = 0.5;
  int threads = 2;
};

std::optional<double> seconds_to_settle(const Graph& graph, const SolveParams& params, double limit,
                                        int threads) {
  const Stopwatch clock;
  const Budget budget(limit);
  const SolveResult result = solve(graph, params, {.threads = threads, .budget = &budget});
  if (result.end != SolveResult::End::decided) return std::nullopt;
  return clock.seconds();
}

// The time of `auto` over what it is allowed, or nothing where no part settles the graph.
std::optional<double> race_parts(const std::filesystem::path& file, const Graph& graph,
                                 Problem problem, const Setting& setting) {
  double best = setting.seconds;
  const char* winner = nullptr;
  for (const auto& [name, method] : {std::pair{"exact", Method::exact},
                                     {"local-search", Method::local_search},
                                     {"sat", Method::sat}}) {
    const auto seconds = seconds_to_settle(graph, {problem, method}, best, setting.threads);
    if (!seconds || *seconds >= best) continue;
    best = *seconds;
    winner = name;
  }
  if (winner == nullptr) return std::nullopt;
  // The limit bears on the schedule, so it is the shortest at which every run can still pass.
  const double limit = kFactor * setting.seconds + kAllowance;
  const double seconds =
      seconds_to_settle(graph, {problem}, limit, setting.threads).value_or(Budget::kForever);
  fmt::print("{}\t{}\t{}\t{:.4f}\t{:.4f}\n", file.filename().string(),
             problem == Problem::grundy ? "grundy" : "partial", winner, best, seconds);
  return seconds / (kFactor * best + kAllowance);
}

void race_folder(const std::string& folder, const Setting& setting) {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) files.push_back(entry);
  std::ranges::sort(files);
  std::vector<double> shares;
  int runs = 0;
  for (std::size_t at = 0; at < files.size(); at += setting.every) {
    const Graph graph = load_graph(files[at]);
    for (const Problem problem : {Problem::grundy, Problem::partial}) {
      ++runs;
      if (const auto share = race_parts(files[at], graph, problem, setting))
        shares.push_back(*share);
    }
  }
  fmt::print(
      "# {}: a part settles {} of {}; auto is within {} times plus {} s on {}, and takes at "
      "most {:.2f} of that\n",
      folder, shares.size(), runs, kFactor, kAllowance,
      std::ranges::count_if(shares, [](double share) { return share <= 1; }),
      shares.empty() ? 0 : std::ranges::max(shares));
  std::fflush(stdout);
}

void run_benchmark(const std::vector<std::string>& words) {
  if (words.empty()) throw std::invalid_argument("name a folder of graphs");
  fmt::print("graph\tproblem\tbest_part\tbest_s\tauto_s\n");
  Setting setting;
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (words[at] == "--every") {
      setting.every = std::max(1, std::stoi(words.at(++at)));
    } else if (words[at] == "--seconds") {
      setting.seconds = std::stod(words.at(++at));
    } else if (words[at] == "--threads") {
      setting.threads = std::max(1, std::stoi(words.at(++at)));
    } else {
      race_folder(words[at], setting);
    }
  }
}

}  // namespace
}  // namespace grundy

int main(int argc, char** argv) { return grundy::run_on_words(argc, argv, grundy::run_benchmark); }
