#include "grundy/sweep/own_solver/output.hpp"

#include <algorithm>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>

#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/certificate/replay.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/numbers.hpp"

namespace grundy {
namespace {

constexpr std::size_t kLogHeadBytes = 1 << 20;
constexpr std::size_t kLogTailBytes = 1 << 16;

// Adds those of a comment such as "metric nodes=12 phase=two". A later value replaces an earlier.
void read_metrics(std::string_view comment, Json& metrics) {
  constexpr std::size_t kMostMetrics = 100;
  if (take_word(comment) != "metric") return;
  for (std::string_view word; !(word = take_word(comment)).empty();) {
    const std::size_t equals = word.find('=');
    if (equals == 0 || equals == std::string_view::npos) continue;
    const std::string name(word.substr(0, equals));
    const std::string_view value = word.substr(equals + 1);
    if (metrics.size() == kMostMetrics && !metrics.contains(name)) continue;
    const auto count = parse_count(value);
    const auto real = parse_real(value);
    metrics[name] = count ? Json(*count) : real ? plain_number(*real) : Json(value);
  }
}

}  // namespace

std::string log_name(const Job& job) {
  const int attempt = job.tags.value("attempt", 1);
  return fmt::format("logs/{}{}.log", job.tags.value("id", ""),
                     attempt > 1 ? fmt::format(".{}", attempt) : "");
}

Vertex first_vertex(const Job& job) { return job.solver["graph_format"] == "dimacs" ? 1 : 0; }

SolverOutput::SolverOutput(const Job& job, const Graph& graph,
                           const std::filesystem::path& sweep_folder)
    : job_(job),
      graph_(graph),
      problem_(problem_named(word_of(job.options.at("problem")))),
      first_(first_vertex(job)),
      seen_(graph.n()),
      log_path_(sweep_folder.empty() ? sweep_folder : sweep_folder / log_name(job)) {
  if (graph.n() == 0) colors_ = 0;
}

bool SolverOutput::add_output(std::string_view text, double seconds) {
  constexpr std::string_view kSeparators = " \t\r\n,[]\"'#";
  constexpr std::size_t kLongestWord = 40;
  constexpr std::size_t kLongestComment = 1 << 16;
  if (!text.empty()) last_output_at_ = seconds;
  const auto before = colors_;
  for (const char letter : text) {
    if (comment_) {
      if (letter != '\n' && comment_->size() < kLongestComment) *comment_ += letter;
    } else if (kSeparators.find(letter) == std::string_view::npos) {
      word_ += letter == '\0' ? '?' : letter;  // a message would end at a NUL
      if (word_.size() == kLongestWord) end_word();
    } else {
      end_word();
      if (letter == '#') comment_.emplace();
    }
    if (letter == '\n') {
      end_comment();
      ++line_;
    }
  }
  return colors_ != before;
}

void SolverOutput::end_word() {
  const std::string word = std::exchange(word_, "");
  if (word == "c") comment_.emplace();
  if (word.empty() || comment_) return;
  const auto refusal = [&](const std::string& cause) {
    return InputError(fmt::format("line {} of the solver's output: {}", line_, cause));
  };
  const auto number = parse_count(word);
  if (!number) throw refusal("'" + word + "' is no vertex number; start other lines with '#'");
  if (*number < first_ || *number - first_ >= graph_.n()) {
    throw refusal(fmt::format("there is no vertex {}; the {} vertices count from {}", word,
                              graph_.n(), first_));
  }
  const auto vertex = static_cast<Vertex>(*number - first_);
  if (seen_[vertex]) throw refusal("vertex " + word + " comes twice in one order");
  seen_[vertex] = true;
  order_.push_back(vertex);
  if (order_.size() < graph_.n()) return;

  if (const int colors = replay(graph_, order_, problem_); colors > colors_) {
    colors_ = colors;
    best_ = order_;
    best_at_ = last_output_at_;
  }
  order_.clear();
  seen_.assign(graph_.n(), false);
}

void SolverOutput::end_comment() {
  if (!comment_) return;
  read_metrics(*comment_, metrics_);
  add_to_log("# " + std::string(trimmed(*comment_)) + "\n");
  comment_.reset();
}

void SolverOutput::add_errors(std::string_view text) {
  constexpr std::size_t kKeptErrors = 500;
  add_to_log(text);
  last_errors_ += text;
  last_errors_.erase(0, last_errors_.size() - std::min(last_errors_.size(), kKeptErrors));
}

std::string SolverOutput::finish() {
  try {
    end_word();
  } catch (const InputError& error) {
    return error.what();
  }
  end_comment();
  if (!order_.empty()) {
    return fmt::format("the solver's order has only {} of the {} vertices", order_.size(),
                       graph_.n());
  }
  return colors_ || job_.options.contains("k") ? "" : "the solver printed no order";
}

void SolverOutput::add_findings(Json& record) const {
  if (job_.options.contains("k")) {
    record["answer"] = colors_ >= job_.options["k"].get<int>() ? "yes" : "unknown";
  }
  if (!metrics_.is_null()) record["metrics"] = metrics_;
  if (!colors_) return;
  record.update({{"lower", *colors_}, {"lower_seconds", best_at_}, {"decided_by", "external"}});
  record["order"] = names_of(graph_, best_);
}

void SolverOutput::add_to_log(std::string_view text) {
  if (log_path_.empty() || text.empty()) return;
  if (log_size_ == 0) {
    std::error_code told_by_open;
    std::filesystem::create_directory(log_path_.parent_path(), told_by_open);
    log_ = Descriptor(open(log_path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  }
  const auto room = std::min(text.size(), kLogHeadBytes - std::min(log_size_, kLogHeadBytes));
  write_all(log_, text.substr(0, room));
  log_size_ += text.size();
  log_tail_ += text.substr(room);
  if (log_tail_.size() > 2 * kLogTailBytes) log_tail_.erase(0, log_tail_.size() - kLogTailBytes);
}

bool SolverOutput::close_log() {
  if (!log_) return false;
  if (const std::size_t kept = kLogHeadBytes + log_tail_.size(); log_size_ > kept) {
    write_all(log_, fmt::format("\n[{} bytes left out]\n", log_size_ - kept));
  }
  write_all(log_, log_tail_);
  return true;
}

}  // namespace grundy
