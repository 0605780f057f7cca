#include "grundy/sweep/design/terms.hpp"

#include "grundy/sweep/config/identity.hpp"

namespace grundy {
namespace {

bool within(float seconds, float limit) { return limit == 0 || seconds <= limit; }

}  // namespace

Terms::Terms(const RunSpec& spec)
    : threads(spec.options.value("threads", 1)),
      time_limit(spec.options.value("time_limit", 0.0F)),
      cpu_limit(static_cast<float>(spec.cpu_limit)),
      memory_mb(spec.options.value("memory_mb", 0.0F)) {
  const std::string name = spec.options.value("task", "solve");
  task = name == "solve" ? Task::solve : name == "rate" ? Task::rate : Task::decompose;
  const bool external = !spec.solver.is_null() || spec.options.value("algorithm", "") == "external";
  can_solve = task == Task::solve && (spec.options.contains("k") || !external);
  if (!spec.solver.is_null()) {
    solver = parse_identity(spec.solver.value("solver_hash", "")).value_or(0);
  } else if (spec.asked.value("memory_mb", 0.0F) != memory_mb) {
    memory_share = 0.75;
  }
}

bool Terms::allow(const RecordSummary& record) const {
  return within(record.seconds, time_limit) && within(record.cpu_seconds, cpu_limit);
}

bool Terms::solved_by(const RecordSummary& record) const {
  return record.status == Status::ok && record.settled && allow(record) &&
         within(record.seconds, record.time_limit) && within(record.cpu_seconds, record.cpu_limit);
}

}  // namespace grundy
