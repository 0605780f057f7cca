#include "grundy/sweep/common/job.hpp"

#include <utility>

#include "grundy/catalog/options.hpp"
#include "grundy/catalog/records/record_fields.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/support/build_info.hpp"
#include "grundy/sweep/common/identity.hpp"
#include "grundy/sweep/common/json_line.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

using Merge = FieldRow::Merge;

// What the attempt found by itself goes to `this_attempt`, which is what comparisons use.
void keep_better_bounds(Json& record, const Json& earlier) {
  const bool lower = earlier.value("lower", -1) > record.value("lower", -1);
  // Who asks for proofs would rather have a checked bound than a better one.
  const auto rank = [](const Json& bounds) {
    return std::pair(!bounds.contains("proof_checked"), bounds.value("upper", INT32_MAX));
  };
  const bool upper = rank(earlier) < rank(record);
  if (!lower && !upper) return;
  record["this_attempt"] = members_named(record, {"lower", "upper", "answer"});
  if (lower) take_fields(record, earlier, Merge::lower);
  if (upper) take_fields(record, earlier, Merge::upper);
  if (!record.contains("k")) return;
  const int k = record["k"];
  if (record.value("lower", -1) >= k) record["answer"] = "yes";
  if (record.value("upper", k) < k) record["answer"] = "no";
}

}  // namespace

std::string job_line(const Job& job) {
  return to_line(Json::array({job.tags, job.options, job.solver, job.earlier}));
}

Job parse_job(std::string_view line) {
  Json parts = Json::parse(line);
  return {std::move(parts.at(0)), std::move(parts.at(1)), std::move(parts.at(2)),
          std::move(parts[3])};
}

JobKey key_of_job(std::string_view line) {
  JsonLine job;
  JobKey key;
  if (!job.parse(line) || job.root().within == 0) return key;
  for (const JsonMember& tag : *job.root().begin()) {
    if (tag.key == "id") key.id = parse_identity(tag.unquoted()).value_or(0);
    if (tag.key == "attempt") key.attempt = stored_json(tag.value);
  }
  return key;
}

Job job_of_record(const Json& record) {
  Job job{fields_of(record, FieldRow::Source::plan)};
  if (record.contains("command")) {
    job.options = members_named(record, {"task"});
    job.options.update(members_named(record, kSolverOptionKeys));
    job.solver = fields_of(record, FieldRow::Source::own_solver);
  } else {
    job.options = options_of_record(record);
  }
  return job;
}

Json empty_record(const Job& job) {
  if (job.solver.is_null()) return record_head(Graph(), parse_request(job.options));
  Json record = {{"schema", kRecordSchema}, {"version", build_info().version}};
  record.update(job.options);
  record["algorithm"] = "external";
  record.update(job.solver);
  return record;
}

void tag_record(Json& record, const Job& job) {
  check_fields(record);
  // Making room later would copy every value, a long order too.
  record.get_ref<Json::object_t&>().reserve(record.size() + job.tags.size() + 8);
  record.update(job.tags);
  record["commit"] = build_info().commit;
  record["cpu"] = processor_name();
  if (!job.earlier.is_null()) keep_better_bounds(record, job.earlier);
}

Json proved_bounds(const Json& record) {
  Json bounds = Json::object();
  if (!record.is_object()) return {};
  if (record.contains("order")) bounds.update(fields_of(record, Merge::lower));
  // An order can be replayed, but an unchecked upper bound is as good as the build that proved it.
  if (record.value("commit", "") == build_info().commit || record.contains("proof_checked")) {
    bounds.update(fields_of(record, Merge::upper));
  }
  return bounds.empty() ? Json() : bounds;
}

std::string describe_job(const Job& job) {
  const Json& tags = job.tags;
  std::string text = word_of(tags["id"]) + "  " + tags.value("graph", "") + ", repeat " +
                     std::to_string(tags.value("repeat", 0)) + "  ";
  if (tags.contains("label")) text += "[" + word_of(tags["label"]) + "] ";
  text += job.options.value("task", "");
  for (const auto& option : job.options.items()) {
    if (option.key() != "task") text += " " + option.key() + "=" + word_of(option.value());
  }
  return text;
}

}  // namespace grundy
