#include <algorithm>
#include <filesystem>
#include <numeric>
#include <set>
#include <utility>

#include "grundy/sweep/compare/comparison.hpp"

namespace grundy {
namespace {

struct GivenFolder {
  std::string path;
  std::filesystem::path place;
  Json manifest;
  std::uint64_t shards = 0;  // into how many it was last cut; 0 if it last ran whole
  std::set<std::uint64_t> numbers;
};

GivenFolder given_folder(const std::string& path) {
  GivenFolder member{path, std::filesystem::weakly_canonical(std::filesystem::absolute(path))};
  if (!member.place.has_filename()) member.place = member.place.parent_path();
  member.manifest = SweepFolder(path).read_manifest();
  for (const Json& start : member.manifest.value("starts", Json::array())) {
    const auto shards = start.value("shards", std::uint64_t{0});
    if (shards != std::exchange(member.shards, shards)) member.numbers.clear();
    member.numbers.insert(start.value("shard", std::uint64_t{0}));
  }
  return member;
}

// Shards I/N and J/M share runs exactly if I and J agree modulo gcd(N, M).
bool shards_overlap(const GivenFolder& one, const GivenFolder& other) {
  const std::uint64_t period = std::gcd(one.shards, other.shards);
  return std::ranges::any_of(one.numbers, [&](std::uint64_t own) {
    return std::ranges::any_of(
        other.numbers, [&](std::uint64_t theirs) { return own % period == theirs % period; });
  });
}

bool complement(const GivenFolder& one, const GivenFolder& other) {
  // Shards may share runs all the same: a config that grows deals them out anew.
  if (one.shards > 0 && other.shards > 0) {
    if (shards_overlap(one, other)) return false;
    if (one.manifest.value("name", "") == other.manifest.value("name", "")) return true;
  }
  const auto plan = SweepFolder(one.path).planned_ids();
  return !plan.empty() && plan == SweepFolder(other.path).planned_ids() &&
         Results({one.path, other.path}, true).index.shared() == 0;
}

// The same number of last steps of each path, and as few as tell them apart.
std::vector<std::string> short_names(const std::vector<GivenFolder>& members) {
  for (std::ptrdiff_t steps = 1;; ++steps) {
    std::vector<std::string> names;
    for (const GivenFolder& member : members) {
      const std::vector<std::filesystem::path> all(member.place.begin(), member.place.end());
      std::filesystem::path tail;
      for (auto step = all.end() - std::min(steps, std::ssize(all)); step != all.end(); ++step) {
        tail /= *step;
      }
      names.push_back(tail);
    }
    if (std::set(names.begin(), names.end()).size() == names.size()) return names;
  }
}

}  // namespace

std::vector<FolderGroup> group_folders(const std::vector<std::string>& paths) {
  std::vector<GivenFolder> members;
  for (const std::string& path : paths) {
    GivenFolder member = given_folder(path);
    if (std::ranges::count(members, member.place, &GivenFolder::place) == 0) {
      members.push_back(std::move(member));
    }
  }

  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t index = 0; index < members.size(); ++index) {
    const GivenFolder& member = members[index];
    std::vector<std::size_t>* home = nullptr;
    const auto same_build = [&](const std::vector<std::size_t>& group) {
      return members[group[0]].manifest.value("commit", "") == member.manifest.value("commit", "");
    };
    for (auto& group : groups) {
      if (home != nullptr && (same_build(*home) || !same_build(group))) continue;
      const auto fits = [&](std::size_t other) { return complement(member, members[other]); };
      if (std::ranges::all_of(group, fits)) home = &group;
    }
    (home != nullptr ? *home : groups.emplace_back()).push_back(index);
  }

  const std::vector<std::string> names = short_names(members);
  std::vector<FolderGroup> found;
  for (const auto& group : groups) {
    FolderGroup& sweep = found.emplace_back(FolderGroup{names[group[0]]});
    if (group.size() > 1) sweep.name += ".." + names[group.back()];
    for (const std::size_t index : group) sweep.paths.push_back(members[index].path);
  }
  return found;
}

}  // namespace grundy
