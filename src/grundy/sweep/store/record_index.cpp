#include "grundy/sweep/store/record_index.hpp"

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstring>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "grundy/catalog/run_request.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

// Inlined, with a size known to the compiler: a record takes hundreds of these comparisons.
[[gnu::always_inline]] inline bool is_key(std::string_view key, const char* name) {
  return key.size() == std::strlen(name) && std::memcmp(key.data(), name, std::strlen(name)) == 0;
}

// Leaves `number` as it is where the text is none.
template <class Number>
void read_field(std::string_view text, Number& number) {
  std::from_chars(text.data(), text.data() + text.size(), number);
}

std::uint64_t identity_field(const JsonMember& field) {
  const auto identity = parse_identity(field.unquoted());
  return identity ? *identity : Hasher().add(field.value).value();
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

std::string RecordScanner::build_text(std::string_view version, std::string_view commit) {
  return std::string(version).append(" (commit ").append(commit).append(")");
}

std::optional<RecordSummary> RecordScanner::scan(std::string_view line) {
  if (!line_.parse(line)) return std::nullopt;
  RecordSummary record;
  std::string_view status;
  std::string_view answer;
  std::string_view version = "unknown";
  std::string_view commit = "unknown";
  std::string_view processor = "unknown";
  std::string_view this_attempt;
  std::string_view proof_file;
  std::uint64_t proof_bytes = 0;
  std::string_view doubt;
  const JsonMember* problem = nullptr;
  std::uint64_t graph_name = 0;
  std::uint64_t label = 0;
  int schema = 0;
  float piece_seconds = -1;
  float piece_cpu_seconds = -1;
  const int& k = record.k;
  for (const JsonMember& field : line_.root()) {
    const auto& [key, value, within] = field;
    // clang-format off
    if (is_key(key, "schema")) read_field(value, schema);
    else if (is_key(key, "id")) record.id = identity_field(field);
    else if (is_key(key, "graph_hash")) record.graph = identity_field(field);
    else if (is_key(key, "piece_of")) record.piece_of = identity_field(field);
    else if (is_key(key, "solver_hash")) record.solver = identity_field(field);
    else if (is_key(key, "graph")) graph_name = Hasher().add(value).value();
    else if (is_key(key, "label")) label = Hasher().add(value).value();
    else if (is_key(key, "seconds")) read_field(value, record.seconds);
    else if (is_key(key, "time_limit")) read_field(value, record.time_limit);
    else if (is_key(key, "cpu_seconds")) read_field(value, record.cpu_seconds);
    else if (is_key(key, "cpu_limit")) read_field(value, record.cpu_limit);
    else if (is_key(key, "repeat")) read_field(value, record.repeat);
    else if (is_key(key, "cpu")) processor = field.unquoted();
    else if (is_key(key, "proof")) record.asks_proof = value == "true";
    else if (is_key(key, "proof_checked")) record.proof_checked = value == "true";
    else if (is_key(key, "this_attempt")) this_attempt = value;
    else if (is_key(key, "memory_mb")) read_field(value, record.memory_mb);
    else if (is_key(key, "lower")) read_field(value, record.lower);
    else if (is_key(key, "upper")) read_field(value, record.upper);
    else if (is_key(key, "attempt")) read_field(value, record.attempt);
    else if (is_key(key, "k")) read_field(value, record.k);
    else if (is_key(key, "answer")) answer = field.unquoted();
    else if (is_key(key, "status")) status = field.unquoted();
    else if (is_key(key, "version")) version = field.unquoted();
    else if (is_key(key, "commit")) commit = field.unquoted();
    else if (is_key(key, "problem")) problem = &field;
    else if (is_key(key, "proof_file")) proof_file = field.unquoted();
    else if (is_key(key, "proof_bytes")) read_field(value, proof_bytes);
    else if (is_key(key, "piece_seconds")) read_field(value, piece_seconds);
    else if (is_key(key, "piece_cpu_seconds")) read_field(value, piece_cpu_seconds);
    else if (is_key(key, "doubt")) doubt = field.unquoted();
    // clang-format on
  }
  if (schema > kRecordSchema) {
    throw InputError("a record has schema " + std::to_string(schema) + ", from a later grundy");
  }
  const auto known = find_status(status);
  if (!known) return std::nullopt;
  record.status = *known;
  if (std::error_code ignored; record.proof_checked && !folder.empty()) {
    // A file of another size was cut short, or replaced by an attempt that was not checked.
    record.proof_checked =
        std::filesystem::file_size(folder / unescaped(proof_file), ignored) == proof_bytes;
    record.proof_lost = !record.proof_checked;
  }
  record.all_seconds = record.seconds;
  // The limits of a split search are for each piece.
  if (piece_seconds >= 0) record.seconds = piece_seconds;
  if (piece_cpu_seconds >= 0) record.cpu_seconds = piece_cpu_seconds;
  if (record.id == 0) record.id = Hasher().add(line).value();  // made outside a sweep
  record.settled = !this_attempt.empty() ? settles(stored_json(this_attempt))
                   : k >= 0              ? answer == "yes" || answer == "no"
                                         : record.lower == record.upper;
  if (answer == "yes") record.lower = std::max(record.lower, k);
  if (answer == "no" && k > 0) record.upper = std::min(record.upper, k - 1);
  if (problem != nullptr) {
    record.problem = find_problem(unescaped(problem->unquoted()));
    if (!record.problem) unknown_problems.insert(excerpt(problem->unquoted()));
  }
  record.naming = naming_of(graph_name, label);
  record.build = place_among(builds, build_text(version, commit));
  if (!doubt.empty()) {
    const JsonMember* file = line_.root().find("instance.file");
    if (file == nullptr) file = line_.root().find("graph");
    record.doubt = place_among(
        doubts, unescaped(file == nullptr ? "?" : file->unquoted()) + ": " + unescaped(doubt));
  }
  record.processor = place_among(processors, processor);
  return record;
}

void RecordIndex::add_file(const std::filesystem::path& path, bool hold) {
  Descriptor descriptor = open_descriptor(path, O_RDONLY);
  LinePlace place{.file = static_cast<std::uint32_t>(files_.size())};
  File& file = files_.emplace_back(File{path, source_});
  LineReader reader(descriptor, path);
  try {
    for (std::string_view text; reader.next(text); place.offset += text.size() + 1) {
      place.length = static_cast<std::uint32_t>(text.size() - (text.ends_with('\r') ? 1 : 0));
      if (auto summary = scanner_.scan(text)) {
        summary->place = place;
        add(*summary);
      } else if (!reader.ended()) {
        file.torn = place;
      } else if (place.length > 0) {
        file.damaged.push_back(place);
      }
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path.string(), error.what()));
  }
  file.ended = reader.ended();
  if (hold) file.held = std::move(descriptor);
}

void RecordIndex::add(RecordSummary record) {
  const std::size_t before = records().size();
  RecordSummary& standing = records_[record.id];
  if (records().size() > before) {
    standing = record;
    return;
  }
  const bool same_folder = files_[standing.place.file].source == source_;
  if (!same_folder) ++shared_;
  bool better = looser(record.time_limit, standing.time_limit) ||
                looser(record.cpu_limit, standing.cpu_limit);
  if (record.status != standing.status) better = record.status < standing.status;
  if (same_folder && record.attempt != standing.attempt) better = record.attempt > standing.attempt;
  if (better) std::swap(record, standing);
  files_[record.place.file].superseded.push_back(record.place);
}

const RecordSummary* RecordIndex::find(std::uint64_t id) const {
  const auto position = position_of(id);
  return position ? &records()[*position] : nullptr;
}

std::vector<std::string> RecordIndex::problem_warnings() const {
  std::vector<std::string> found;
  for (const std::string& name : scanner_.unknown_problems) {
    found.push_back(
        fmt::format("this version of grundy does not know the problem {}; its records "
                    "are kept as they are, and not checked against others",
                    name));
  }
  return found;
}

std::string_view RecordIndex::line(const LinePlace& place) {
  const bool same_file = place.file == window_place_.file;
  if (!same_file || place.offset < window_place_.offset ||
      place.offset + place.length > window_place_.offset + window_place_.length) {
    const File& file = files_[place.file];
    if (!file.held && !(same_file && window_file_))
      window_file_ = open_descriptor(file.path, O_RDONLY);
    window_.resize(std::max<std::size_t>(place.length, 1 << 16));
    window_place_ = {place.offset, 0, place.file};
    while (window_place_.length < place.length) {
      const std::size_t have = window_place_.length;
      errno = ENODATA;
      const ssize_t got = pread((file.held ? file.held : window_file_).get(), &window_[have],
                                window_.size() - have, static_cast<off_t>(place.offset + have));
      if (got <= 0) throw FileError("read", file.path);
      window_place_.length += static_cast<std::uint32_t>(got);
    }
  }
  return std::string_view(window_).substr(place.offset - window_place_.offset, place.length);
}

}  // namespace grundy
