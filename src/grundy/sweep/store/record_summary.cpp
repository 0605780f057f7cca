#include "grundy/sweep/store/record_summary.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "grundy/catalog/run_request.hpp"
#include "grundy/support/build_info.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/config/identity.hpp"

namespace grundy {
namespace {

// Leaves `number` as it is where the text is none.
template <class Number>
void read_field(std::string_view text, Number& number) {
  std::from_chars(text.data(), text.data() + text.size(), number);
}

std::uint64_t identity_field(std::string_view value) {
  const auto identity = parse_identity(unquoted(value));
  return identity ? *identity : Hasher().add(value).value();
}

// Adds a name that is new. Past what an index holds, all share the last place.
std::uint16_t place_among(std::vector<std::string>& names, std::string_view name) {
  const auto index = std::ranges::find(names, name) - names.begin();
  if (index == std::ssize(names) && index <= UINT16_MAX) names.emplace_back(name);
  return static_cast<std::uint16_t>(std::min<std::ptrdiff_t>(index, UINT16_MAX));
}

bool settles(const Json& found) {
  if (found.contains("answer")) return found["answer"] != "unknown";
  return found.contains("lower") && found["lower"] == found.value("upper", Json());
}

}  // namespace

std::string build_text(std::string_view version, std::string_view commit) {
  return std::string(version).append(" (commit ").append(commit).append(")");
}

RecordScanner::RecordScanner() : builds_{build_text(build_info().version, build_info().commit)} {}

std::optional<RecordSummary> RecordScanner::scan(std::string_view line) {
  if (!split_fields(line, fields_)) return std::nullopt;
  RecordSummary record;
  std::string_view status;
  std::string_view answer;
  std::string_view version = "unknown";
  std::string_view commit = "unknown";
  std::string_view processor = "unknown";
  std::string_view this_attempt;
  std::string_view instance = line.substr(0, 0);
  std::uint64_t graph_name = 0;
  std::uint64_t label = 0;
  int schema = 0;
  const int& k = record.k;
  for (const auto& [key, value] : fields_) {
    // clang-format off
    if (key == "schema") read_field(value, schema);
    else if (key == "id") record.id = identity_field(value);
    else if (key == "graph_hash") record.graph = identity_field(value);
    else if (key == "piece_of") record.piece_of = identity_field(value);
    else if (key == "solver_hash") record.solver = identity_field(value);
    else if (key == "graph") graph_name = Hasher().add(value).value();
    else if (key == "label") label = Hasher().add(value).value();
    else if (key == "seconds") read_field(value, record.seconds);
    else if (key == "time_limit") read_field(value, record.time_limit);
    else if (key == "cpu_seconds") read_field(value, record.cpu_seconds);
    else if (key == "cpu_limit") read_field(value, record.cpu_limit);
    else if (key == "repeat") read_field(value, record.repeat);
    else if (key == "cpu") processor = unquoted(value);
    else if (key == "proof") record.asks_proof = value == "true";
    else if (key == "proof_checked") record.proof_checked = value == "true";
    else if (key == "instance") instance = value;
    else if (key == "graph_copy") record.exported = true;
    else if (key == "this_attempt") this_attempt = value;
    else if (key == "memory_mb") read_field(value, record.memory_mb);
    else if (key == "lower") read_field(value, record.lower);
    else if (key == "upper") read_field(value, record.upper);
    else if (key == "attempt") read_field(value, record.attempt);
    else if (key == "k") read_field(value, record.k);
    else if (key == "answer") answer = unquoted(value);
    else if (key == "status") status = unquoted(value);
    else if (key == "version") version = unquoted(value);
    else if (key == "commit") commit = unquoted(value);
    else if (key == "problem" && value == "\"partial\"") record.problem = Problem::partial;
    // clang-format on
  }
  if (schema > kRecordSchema) {
    throw InputError("a record has schema " + std::to_string(schema) + ", from a later grundy");
  }
  const auto known = find_status(status);
  if (!known) return std::nullopt;
  record.status = *known;
  if (record.id == 0) record.id = Hasher().add(line).value();  // made outside a sweep
  record.settled = !this_attempt.empty() ? settles(Json::parse(this_attempt, nullptr, false))
                   : k >= 0              ? answer == "yes" || answer == "no"
                                         : record.lower == record.upper;
  if (answer == "yes") record.lower = std::max(record.lower, k);
  if (answer == "no" && k > 0) record.upper = std::min(record.upper, k - 1);
  record.instance_start = static_cast<std::uint32_t>(instance.data() - line.data());
  record.instance_size = static_cast<std::uint32_t>(instance.size());
  record.naming = naming_of(graph_name, label);
  record.build = place_among(builds_, build_text(version, commit));
  record.processor = place_among(processors_, processor);
  return record;
}

}  // namespace grundy
