#include "grundy/sweep/compare/cautions.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/formats/text/words.hpp"

namespace grundy {
namespace {

// Below this share of its cores a run's wall time says more about the machine than about the run.
// In a briefer run, starting a process or one lost time slice would explain the gap.
constexpr double kFedShare = 0.75;
constexpr float kBriefSeconds = 0.1F;

constexpr std::size_t kMostListed = 6;

std::uint64_t total_of(const std::map<std::string, std::uint64_t>& counts) {
  std::uint64_t total = 0;
  for (const auto& [name, count] : counts) total += count;
  return total;
}

// "3 of exact, 1 of sat"
std::string counts_text(const std::map<std::string, std::uint64_t>& counts, const char* word) {
  std::vector<std::string> parts;
  for (const auto& [name, count] : counts) {
    if (parts.size() == kMostListed) {
      parts.push_back(fmt::format("and {} more", counts.size() - kMostListed));
      break;
    }
    parts.push_back(fmt::format("{} {} {}", count, word, name));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

void Cautions::add(const RecordSummary& record, const RecordIndex& index, const Criteria& criteria,
                   const Variant& variant) {
  ++builds_[index.builds()[record.build]];
  ++processors_[index.processors()[record.processor]];
  if (record.doubt != 0) doubts_.insert(index.doubts()[record.doubt]);
  if (variant.spec->is_split_search()) split_.insert(variant.name);
  if (record.solver != 0) solvers_[&variant].insert(record.solver);
  if (!criteria.allow(record) && (looser(record.time_limit, criteria.time_limit) ||
                                  looser(record.cpu_limit, criteria.cpu_limit))) {
    ++overtime_[variant.name];
  }

  // Only trials are sure to keep all threads busy.
  const int busy = criteria.task == "rate" ? criteria.threads : 1;
  if (record.status != Status::error && record.cpu_seconds >= 0 &&
      record.seconds >= kBriefSeconds) {
    const double share = record.cpu_seconds / record.seconds / busy;
    if (share < kFedShare) ++starved_[variant.name];
    least_share_ = std::min(least_share_, share);
  }

  // A rate does not depend on when its trials were stopped, nor an estimate on its rounds.
  if (criteria.task == "rate" || criteria.task == "estimate") return;
  const bool timeout = record.status == Status::timeout;
  const std::array values = {record.time_limit, record.cpu_limit,
                             std::round(record.memory_mb / criteria.memory_share)};
  const std::array met = {timeout && !record.met_cpu_limit(), timeout && record.met_cpu_limit(),
                          record.status == Status::out_of_memory};
  auto& kinds = limits_[{criteria.task, record.problem, record.k}];
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    Limits& limits = kinds[kind];
    if (limits.loosest < 0 || looser(values[kind], limits.loosest)) limits.loosest = values[kind];
    if (met[kind]) ++limits.stopped[values[kind]][variant.name];
  }
}

std::vector<std::string> Cautions::unequal_limits() const {
  constexpr std::array kUnits = {"s", "s of CPU time", "MB"};
  std::map<std::tuple<std::size_t, float, float>, Counts> cases;
  for (const auto& [question, kinds] : limits_) {
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      const float loosest = kinds[kind].loosest;
      for (const auto& [limit, counts] : kinds[kind].stopped) {
        // Memory limits were rounded on their way.
        if (limit == 0 || !looser(loosest, kind == 2 ? limit + 1 : limit)) continue;
        for (const auto& [name, count] : counts) cases[{kind, limit, loosest}][name] += count;
      }
    }
  }
  std::vector<std::string> found;
  for (const auto& [key, counts] : cases) {
    const auto& [kind, limit, loosest] = key;
    found.push_back(fmt::format(
        "unequal limits: {} stopped at {:g} {} ({}), where others had {}",
        counted(total_of(counts), "run"), limit, kUnits.at(kind), counts_text(counts, "of"),
        loosest == 0 ? "no such limit" : fmt::format("{:g} {}", loosest, kUnits.at(kind))));
  }
  return found;
}

std::vector<std::string> Cautions::sentences() const {
  std::vector<std::string> found;
  for (const std::string& doubt : doubts_) {
    if (found.size() == kMostListed) {
      found.push_back(fmt::format("doubtful readings of {} more files: see `doubt` in the records",
                                  doubts_.size() - kMostListed));
      break;
    }
    found.push_back("doubtful reading of " + doubt);
  }
  if (builds_.size() > 1) {
    found.push_back("the records come from different versions of grundy: " +
                    counts_text(builds_, "from"));
  }
  if (processors_.size() > 1) {
    found.push_back("times were measured on different CPUs: " + counts_text(processors_, "on"));
  }
  std::set<std::string> changed;
  for (const auto& [variant, hashes] : solvers_) {
    if (hashes.size() > 1) changed.insert(variant->name);
  }
  if (!changed.empty()) {
    found.push_back(
        fmt::format("the records of {} come from different versions of the solver; --refresh runs "
                    "the old again",
                    fmt::join(changed, ", ")));
  }
  for (std::string& sentence : unequal_limits()) found.push_back(std::move(sentence));
  if (!overtime_.empty()) {
    found.push_back(fmt::format(
        "unequal limits: {} took longer than the limits now allow ({}); none counts as solved",
        counted(total_of(overtime_), "run"), counts_text(overtime_, "of")));
  }
  if (!split_.empty()) {
    found.push_back(
        fmt::format("{} ran in pieces. Each piece had the limits to itself and repeats some work, "
                    "so the summed "
                    "times and colourings are above those of one whole search",
                    fmt::join(split_, ", ")));
  }
  if (!starved_.empty()) {
    found.push_back(fmt::format(
        "{} had CPU time for under {:.0f}% of the wall time, and down to {:.0f}% ({}): starved by "
        "a busy machine, or waiting",
        counted(total_of(starved_), "run"), 100 * kFedShare, 100 * least_share_,
        counts_text(starved_, "of")));
  }
  return found;
}

}  // namespace grundy
