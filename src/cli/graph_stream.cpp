#include "cli/graph_stream.hpp"

#include <atomic>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include <fcntl.h>
#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/record_text.hpp"
#include "cli/terminal.hpp"
#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/records/bicliques_json.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/engine/search.hpp"
#include "grundy/formats/format_table.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/system/files.hpp"

namespace grundy::cli {
namespace {

// A graph this small is over before a second thread could help, so a run of them is spread over
// the threads graph by graph.
constexpr Vertex kTinyGraph = 11;
constexpr std::size_t kLongestBatch = 4096;
constexpr double kLongSearchLog10 = 9;  // of colourings times the graph's size

struct Item {
  Instance instance;
  std::uint64_t index = 0;
  double read_seconds = 0;
  std::string doubt;
};

bool is_tiny(const Item& item) { return item.instance.graph.n() <= kTinyGraph; }

// Leaves a read that would wait although Ctrl-C was pressed.
struct StopReading {};

class Answerer {
 public:
  Answerer(const GraphStream& stream, const Request& request)
      : stream_(stream), request_(request) {}

  void answer(const std::vector<Item>& batch) {
    // Once the run is long it stays so, wherever a pipe's pauses cut it into batches.
    in_long_run_ = is_tiny(batch.front()) &&
                   (in_long_run_ || batch.size() >= 8 * static_cast<std::size_t>(request_.threads));
    // Proofs go to their file in the order of the graphs.
    if (in_long_run_ && request_.task != Task::rate && !request_.proof)
      return answer_side_by_side(batch);
    for (const Item& item : batch) {
      print(answer_with_progress(item));
      flush_output();
      if (interrupted() || lost_a_proof()) return;
    }
  }

  bool failed() const { return failed_; }

  // Then later proofs would no longer pair with their graphs.
  bool lost_a_proof() const { return lost_a_proof_; }

 private:
  static void print(const std::string& text) { std::fwrite(text.data(), 1, text.size(), stdout); }

  std::string result_text(const Item& item, const Request& request, const RunHooks& hooks) {
    Json record = run_request(item.instance, request, hooks);
    if (request.proof && (record["status"] == "error" || !record.contains("proof_bytes")))
      lost_a_proof_ = true;
    if (record["status"] == "out-of-memory") failed_ = true;
    if (record["status"] == "error") {
      failed_ = true;
      say("grundy: error: " + record.value("error", "the run failed"));
    }
    const std::string source = add_source(record, stream_.path, item.index, item.read_seconds);
    if (!item.doubt.empty()) record["doubt"] = item.doubt;
    if (stream_.json) return to_line(record) + "\n";
    return record_text(record, source);
  }

  std::string answer_with_progress(const Item& item) {
    ProgressLine line;
    RunHooks hooks;
    hooks.warn = warn;
    hooks.proof_path = stream_.proof_path;
    // Opened only once, since the reader of a pipe must not see its end between two graphs. If that
    // fails, the run tries for itself and reports why.
    if (request_.proof && item.index == 0) {
      proof_file_ = Descriptor(
          ::open(stream_.proof_path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    }
    hooks.proof_file = proof_file_.get();
    hooks.announce = [&](double size_log10) {
      if (request_.trials) return;  // the user chose the size
      const Graph& graph = item.instance.graph;
      if (size_log10 + std::log10(graph.n() + graph.m() + 1) < kLongSearchLog10) return;
      const bool drawn = std::ranges::count(algorithm_of(request_).options, "trials") > 0;
      say(fmt::format(
          "grundy: the search has up to 10^{:.1f} {}; Ctrl-C or --time-limit ends it early",
          size_log10, drawn ? "random trials" : "colourings"));
    };
    hooks.progress = [&](double share) { line.show(share, "of the search"); };
    hooks.bounds = [&](int lower, int upper) {
      line.show(fmt::format("{} ≤ {} ≤ {}", lower, row_of(request_.problem).symbol, upper));
    };
    return result_text(item, request_, hooks);
  }

  void answer_side_by_side(const std::vector<Item>& batch) {
    Request alone = request_;
    alone.threads = 1;
    const RunHooks hooks{.warn = warn};
    std::mutex mutex;
    std::vector<std::string> texts(batch.size());
    std::size_t printed = 0;
    const Execution execution{.threads = request_.threads,
                              .progress = [](double) { std::fflush(stdout); }};
    search<int>(IndexSpace(batch.size()), execution, [&] {
      return [&](std::uint64_t index, const Budget& /*budget*/, int& /*tally*/) {
        std::string text = result_text(batch[index], alone, hooks);
        const std::lock_guard lock(mutex);
        texts[index] = std::move(text);
        for (; printed < texts.size() && !texts[printed].empty(); ++printed)
          print(std::exchange(texts[printed], {}));
        return Visit::miss;
      };
    });
    flush_output();
  }

  const GraphStream& stream_;
  const Request& request_;
  Descriptor proof_file_;
  bool lost_a_proof_ = false;
  bool in_long_run_ = false;
  std::atomic<bool> failed_ = false;
};

// `solve --proof *.col` names a graph where the proof's file belongs.
void refuse_graph_as_proof(const std::string& path) {
  std::error_code unknown;
  if (format_of_path(path) == nullptr || !std::filesystem::is_regular_file(path, unknown)) return;
  constexpr std::string_view kProofStart = "grundy-proof";
  std::string start(kProofStart.size(), '\0');
  std::ifstream file(path, std::ios::binary);
  start.resize(static_cast<std::size_t>(file.read(start.data(), std::ssize(start)).gcount()));
  if (kProofStart.starts_with(start)) return;
  throw InputError(fmt::format(
      "--proof: {} is named like a graph and holds no proof, so it is not overwritten", path));
}

}  // namespace

int answer_stream(const GraphStream& stream, const Request& request) {
  if (request.proof) {
    refuse_graph_as_proof(stream.proof_path);
    // If a compressor that reads the proof dies, the run must still say so and give its order.
    std::signal(SIGPIPE, SIG_IGN);
  }
  Stopwatch reading;
  Answerer answerer(stream, request);
  std::vector<Item> batch;
  const auto answer_batch = [&] {
    if (batch.empty()) return;
    // Only while searching: a Ctrl-C that meets a read ends the program at once.
    const InterruptCatcher catcher;
    if (!interrupted() && !answerer.lost_a_proof()) answerer.answer(std::exchange(batch, {}));
    reading.lap();
  };
  ReadOptions read_options = stream.read_options;
  read_options.before_waiting = [&] {
    answer_batch();
    if (interrupted() || answerer.lost_a_proof()) throw StopReading();
  };
  GraphReader reader(stream.path, read_options);

  for (std::uint64_t index = 0; !interrupted() && !answerer.lost_a_proof(); ++index) {
    Item item{.index = index};
    try {
      auto graph = reader.next();
      if (!graph && request.proof && index == 0)
        throw InputError(stream.path + " has no graph, so --proof has nothing to prove");
      if (!graph) break;
      item.instance.graph = std::move(*graph);
      item.doubt = reader.doubt();
      if (stream.bicliques_path)
        item.instance.bicliques = read_bicliques(item.instance.graph, *stream.bicliques_path);
    } catch (const StopReading&) {
      break;
    } catch (...) {
      answer_batch();  // the graphs before a broken one keep their results
      throw;
    }
    item.read_seconds = reading.lap();
    const bool tiny = is_tiny(item);
    if (!tiny) answer_batch();
    batch.push_back(std::move(item));
    if (!tiny || batch.size() == kLongestBatch) answer_batch();
  }
  answer_batch();
  return answerer.failed() ? kExitFailed : kExitOk;
}

}  // namespace grundy::cli
