#include "grundy/sweep/run/backlog.hpp"

#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/catalog/records/record_fields.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/compare/placement.hpp"
#include "grundy/sweep/store/results.hpp"
#include "grundy/sweep/store/split_runs.hpp"

namespace grundy {
namespace {

// The limit that stopped a run, as it was then and as it is now.
std::optional<std::pair<float, float>> limit_met(const RecordSummary& record, const Criteria& now) {
  if (record.status == Status::out_of_memory) return {{record.memory_mb, now.memory_mb}};
  if (record.met_cpu_limit()) return {{record.cpu_limit, now.cpu_limit}};
  if (record.status == Status::timeout ||
      (record.time_limit > 0 && record.seconds >= record.time_limit)) {
    return {{record.time_limit, now.time_limit}};
  }
  return std::nullopt;
}

// Shows the filter a run as `export` would: what is planned, then what its record found.
class RunChooser {
 public:
  RunChooser(const Plan& plan, Filter filter) : plan_(plan), filter_(std::move(filter)) {
    if (filter_.empty()) return;
    names_ = variant_names(plan.config());
    families_.add(plan.config());
  }

  bool chooses(const PlannedRun& run, const RecordSummary* record, const Criteria& criteria,
               RecordIndex& index, const SplitRuns& splits) {
    if (filter_.empty()) return true;
    const Job job = plan_.job(run);
    Json fields = empty_record(job);
    fields.update(job.tags);
    fields["variant"] = names_[run.spec - plan_.config().specs.data()];
    if (run.spec->k_offset) {
      fields["relative_k"] = run.spec->asked["k"];
      fields["number"] = run.number;
    }
    // The pieces of a search are chosen together, by its whole record.
    const RecordSummary* piece =
        run.spec->is_split_search() ? splits.first_piece(run.whole_id) : nullptr;
    if (piece != nullptr) {
      record = &splits.whole_of(*piece);
      if (run.whole_id != std::exchange(summed_id_, run.whole_id))
        sum_ = to_line(splits.sum_of(run.whole_id, index));
    }
    if (criteria.can_solve) fields["solved"] = record != nullptr && criteria.solved_by(*record);
    const std::string line = to_line(fields);
    planned_.parse(line);
    const std::string& family = families_.name_of(planned_.root());
    if (!family.empty()) planned_.set("family", to_line(family));
    if (record == nullptr ||
        !stored_.parse(piece != nullptr ? std::string_view(sum_) : index.line(record->place))) {
      return filter_.matches({&planned_.root()});
    }
    return filter_.matches({&planned_.root(), &stored_.root()});
  }

  void check_keys() const { filter_.check_keys(); }

 private:
  const Plan& plan_;
  Filter filter_;
  std::vector<std::string> names_;
  GraphFamilies families_;
  JsonLine planned_;
  JsonLine stored_;
  std::uint64_t summed_id_ = 0;
  std::string sum_;
};

SplitRuns split_searches_of(const Plan& plan, RecordIndex& index) {
  SplitRuns splits;
  if (!plan.splits_a_search()) return splits;
  for (std::uint64_t place = 0; place < plan.size(); ++place) {
    if (const RecordSummary* record = index.find(plan.run(place).id)) splits.add(*record);
  }
  splits.sum_searches(index);
  return splits;
}

}  // namespace

Backlog::Backlog(const Plan& plan, const SweepFolder& folder, const Selection& selection)
    : plan_(plan), folder_(folder) {
  folder.add_to(index_);
  KnownNumbers numbers;
  numbers.read(folder);
  numbers.add_claims_to(totals_);
  const auto& specs = plan.config().specs;
  const std::vector<Criteria> criteria(specs.begin(), specs.end());
  RunChooser chooser(plan, selection.filter);
  const SplitRuns splits = split_searches_of(plan, index_);
  std::uint64_t chosen_runs = 0;

  for (std::uint32_t index = 0; index < plan.size(); ++index) {
    const PlannedRun run = plan.run(index);
    const Criteria& now = criteria[run.spec - specs.data()];
    const RecordSummary* record = index_.find(run.id);
    const bool chosen = chooser.chooses(run, record, now, index_, splits);
    chosen_runs += chosen ? 1 : 0;
    if (record != nullptr) {
      ++in_plan_;
      if (record->naming != run.naming || (record->doubt != 0) != run.doubtful)
        renamed_[run.id] = index;
    }
    const auto item = chosen && selection.shard.holds(index)
                          ? item_for(index, record, now, selection)
                          : std::nullopt;
    if (item && selection.queue.holds(run.id)) {
      ++queued_;
    } else if (item) {
      if (selection.queue.may_hold(run.id, item->attempt)) ++unsure_;
      items_.push_back(*item);
    } else if (record != nullptr) {
      totals_.count(*record);
      totals_.check(splits.whole_of(*record));
      ++by_build_[record->build];
      if (record->solver != now.solver) ++other_solver_;
      if (!now.allow(*record) && (looser(record->time_limit, now.time_limit) ||
                                  looser(record->cpu_limit, now.cpu_limit))) {
        ++looser_limit_;
      }
    }
  }
  chooser.check_keys();
  if (chosen_runs == 0) throw InputError("--where: no run of the config meets the conditions");
}

std::optional<Backlog::Item> Backlog::item_for(std::uint32_t index, const RecordSummary* record,
                                               const Criteria& now, const Selection& selection) {
  if (record == nullptr) return Item{index};
  Item again{index, record->attempt + 1};
  // A changed solver starts afresh: what its predecessor found would pass for its own.
  if (selection.refresh && record->solver != now.solver) return again;
  again.keeps_bounds = record->problem.has_value();
  if (selection.refresh && record->build != 0) return again;
  const auto limit = limit_met(*record, now);
  if (limit && looser(limit->second, limit->first)) return again;
  if (!selection.retry || (record->status == Status::ok && !record->lacks_check()))
    return std::nullopt;
  // Less of what it lacked could only give a worse record.
  if (limit && record->status != Status::error && looser(limit->first, limit->second)) {
    ++not_retried_;
    return std::nullopt;
  }
  return again;
}

Job Backlog::job(const Item& item) {
  const PlannedRun run = plan_.run(item.index);
  Job job = plan_.job(run);
  if (item.attempt > 1) job.tags["attempt"] = item.attempt;
  if (!item.keeps_bounds) return job;
  const RecordSummary& earlier = *index_.find(run.id);
  Json record = index_.json(earlier);
  if (earlier.proof_lost) take_fields(record, Json::object(), FieldRow::Merge::upper);
  job.earlier = proved_bounds(record);
  return job;
}

std::vector<std::string> Backlog::warnings() const {
  std::vector<std::string> found = index_.problem_warnings();
  const auto note = [&](std::uint64_t records, const std::string& text) {
    if (records > 0) found.push_back(counted(records, "record") + text);
  };
  std::uint64_t foreign = 0;
  std::vector<std::string> builds;
  for (const auto& [build, count] : by_build_) {
    if (build != 0) foreign += count;
    builds.push_back(fmt::format("{} from {}", count, index_.builds()[build]));
  }
  note(foreign,
       fmt::format(" came from another version of grundy. This is {}, and the folder has {}. "
                   "--refresh runs them again",
                   index_.builds()[0], fmt::join(builds, ", ")));
  // Versions of grundy differ in which of a solver's files they hash.
  note(other_solver_,
       fmt::format(" came from your solver before it changed{}; --refresh runs them again",
                   foreign > 0 ? ", or from a grundy that looked at fewer of its files" : ""));
  note(looser_limit_, " took longer than the time limit now allows, and will be kept");
  note(not_retried_, " met a higher limit than the present one, and will not be retried");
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
  JsonLine record;
  const Rewording rename = [&](std::uint64_t id, std::string_view line) {
    const auto index = renamed_.find(id);
    if (index == renamed_.end() || !record.parse(line)) return line;
    const Json tags = plan_.job(plan_.run(index->second)).tags;
    for (const char* key : {"graph", "instance", "label", "doubt"}) {
      record.set(key, tags.contains(key) ? to_line(tags[key]) : "");
    }
    return record.text();
  };
  folder_.merge(index_, renamed_.empty() ? Rewording() : rename);
}

}  // namespace grundy
