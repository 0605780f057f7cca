#include "grundy/sweep/backlog.hpp"

#include <fmt/format.h>

#include "grundy/formats/text/words.hpp"
#include "grundy/sweep/config/identity.hpp"

namespace grundy {
namespace {

// What a variant's records are compared with, in their own precision.
struct Conditions {
  float time_limit = 0;
  float memory_mb = 0;
  std::uint64_t solver = 0;
};

Conditions conditions_of(const Variant& variant) {
  const std::string solver =
      variant.solver.is_null() ? "" : variant.solver.value("solver_hash", "");
  return {variant.options.value("time_limit", 0.0F), variant.options.value("memory_mb", 0.0F),
          parse_identity(solver).value_or(0)};
}

// 0 is no limit.
bool looser(float limit, float other) {
  return other > 0 && (limit == 0 || limit > 1.000001 * other);
}

bool met_raised_limit(const RecordSummary& record, const Conditions& now) {
  if (record.status == Status::out_of_memory) return looser(now.memory_mb, record.memory_mb);
  const bool met = record.status == Status::timeout || record.seconds >= record.time_limit;
  return met && looser(now.time_limit, record.time_limit);
}

}  // namespace

Backlog::Backlog(const Plan& plan, const SweepFolder& folder, const Selection& selection)
    : plan_(plan), folder_(folder) {
  folder.add_to(index_);
  const auto& variants = plan.config().variants;
  std::vector<Conditions> conditions(variants.size());
  std::ranges::transform(variants, conditions.begin(), conditions_of);

  for (std::uint32_t index = 0; index < plan.size(); ++index) {
    const PlannedRun run = plan.run(index);
    const Conditions& now = conditions[run.variant - variants.data()];
    const IndexedRecord* record = index_.find(run.id);
    bool wanted = true;
    if (record != nullptr) {
      ++in_plan_;
      if (record->naming != run.naming) renamed_[run.id] = index;
      wanted = met_raised_limit(*record, now) ||
               (selection.retry && record->status != Status::ok) ||
               (selection.refresh && (record->build != 0 || record->solver != now.solver));
    }
    if (wanted && selection.shard.holds(index)) {
      if (selection.queued.contains(run.id)) {
        ++queued_;
      } else {
        items_.push_back({index, record != nullptr ? record->attempt + 1 : 1});
      }
    } else if (record != nullptr) {
      tally_.add(*record);
      if (record->solver != now.solver) ++other_solver_;
      if (looser(record->time_limit, now.time_limit) && record->seconds > now.time_limit) {
        ++looser_limit_;
      }
    }
  }
}

Job Backlog::job(const Item& item) const {
  Job job = plan_.job(plan_.run(item.index));
  if (item.attempt > 1) job.tags["attempt"] = item.attempt;
  return job;
}

std::vector<std::string> Backlog::warnings() const {
  std::vector<std::string> found;
  const auto note = [&](std::uint64_t records, const std::string& text) {
    if (records > 0) found.push_back(counted(records, "record") + text);
  };
  const auto own = tally_.by_build().find(0);
  note(tally_.total() - (own != tally_.by_build().end() ? own->second : 0),
       fmt::format(" came from another version of grundy. This is {}, and the folder has {}. "
                   "--refresh runs them again",
                   index_.builds()[0], tally_.builds_text(index_.builds())));
  note(other_solver_, " came from your solver before it changed; --refresh runs them again");
  note(looser_limit_, " took longer than the time limit now allows, and will be kept");
  note(index_.records().size() - in_plan_,
       " in the folder will be kept, but left out of exports and reports: the config no longer "
       "asks for them, or their graph has changed");
  for (const RecordIndex::File& file : index_.files()) {
    if (file.damaged.empty() || file.path != folder_.records()) continue;
    found.push_back(fmt::format("{}: {} with no record will be moved to {}", file.path.string(),
                                counted(file.damaged.size(), "line"),
                                folder_.superseded().filename().string()));
  }
  return found;
}

void Backlog::merge() {
  const Rewording rename = [&](std::uint64_t id, std::string_view line) {
    const auto index = renamed_.find(id);
    if (index == renamed_.end()) return std::optional<std::string>();
    const Json tags = plan_.job(plan_.run(index->second)).tags;
    Json record = Json::parse(line, nullptr, false);
    if (!record.is_object()) return std::optional<std::string>();
    record["graph"] = tags["graph"];
    record["instance"] = tags["instance"];
    if (tags.contains("label")) {
      record["label"] = tags["label"];
    } else {
      record.erase("label");
    }
    return std::optional(to_line(record));
  };
  folder_.merge(index_, renamed_.empty() ? Rewording() : rename);
}

}  // namespace grundy
