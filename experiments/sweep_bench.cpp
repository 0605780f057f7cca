// What a sweep costs beside its runs: the overhead of a run, and reading many records. It times
// the whole program, build/grundy, and needs 1 GB in the temporary folder.
#include <map>

#include <benchmark/benchmark.h>
#include <sys/wait.h>

#include "grundy/catalog/options.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/sweep/plan/instance_loader.hpp"
#include "grundy/sweep/plan/plan.hpp"
#include "grundy/sweep/run/sweep.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

namespace fs = std::filesystem;

// Exact solutions of G(n, 0.2), in a temporary folder.
class TinySweep {
 public:
  TinySweep(int n, int graphs) {
    fs::create_directory(top_);
    const Json instances = {{"generator", "gnp"}, {"n", n}, {"p", 0.2}, {"count", graphs}};
    replace_file(config(), to_line({{"instances", instances},
                                    {"runs", {{"algorithm", "exact"}}},
                                    {"limits", {{"seconds", 10}, {"memory_mb", 1000}}}}));
  }
  ~TinySweep() { fs::remove_all(top_); }

  std::string config() const { return top_ / "config.json"; }
  std::string out() const { return top_ / "out"; }

  // Stands in for the runs: each gets the result of the first.
  void fill() const {
    const Say ignore = [](const std::string&) {};
    const Config settings = load_config(config(), {}, ignore);
    const Plan plan(settings, ignore);
    const SweepFolder folder(out());
    fs::create_directory(out());
    write_manifest(folder, plan, {});
    const Job first = plan.job(plan.run(0));
    Json record = run_request(InstanceLoader(top_).load(first.tags["instance"]),
                              parse_request(first.options));
    ReplacingFile records(folder.records());
    for (std::uint64_t index = 0; index < plan.size(); ++index) {
      tag_record(record, plan.job(plan.run(index)));
      records.add_line(to_line(record));
    }
    records.commit();
  }

 private:
  fs::path top_ = fs::temp_directory_path() / ("grundy-bench-" + unique_name());
};

void time_program(benchmark::State& state, std::vector<std::string> words) {
  const std::string program = fs::canonical("/proc/self/exe").parent_path() / "../grundy";
  words.insert(words.begin(), "grundy");
  for ([[maybe_unused]] auto iteration : state) {
    // The peak of a child starts from that of its parent.
    reset_peak_memory();
    int status = 0;
    rusage usage{};
    wait4(spawn({program, words}), &status, 0, &usage);
    if (status != 0) state.SkipWithError("grundy failed");
    state.counters["peak_mb"] = static_cast<double>(usage.ru_maxrss) / 1024;
  }
}

// The whole time counts as overhead, the runs' own few microseconds too.
void tiny_runs(benchmark::State& state) {
  const auto runs = static_cast<int>(state.range());
  const TinySweep sweep(6, runs);
  const Stopwatch clock;
  time_program(state, {"run", sweep.config(), "--out", sweep.out(), "--jobs", "1"});
  state.counters["ms_per_run"] = 1000 * clock.seconds() / runs;
}

// The hard case for memory and for planning: each record has a graph of its own.
const TinySweep& finished_sweep(const benchmark::State& state) {
  static std::map<int, TinySweep> sweeps;
  const auto runs = static_cast<int>(state.range());
  const TinySweep& sweep = sweeps.try_emplace(runs, 20, runs).first->second;
  if (!fs::exists(sweep.out())) sweep.fill();
  return sweep;
}

void resume(benchmark::State& state) {
  const TinySweep& sweep = finished_sweep(state);
  time_program(state, {"run", sweep.config(), "--out", sweep.out()});
  state.counters["file_mb"] =
      static_cast<double>(fs::file_size(SweepFolder(sweep.out()).records()) >> 20);
}

void read_records(benchmark::State& state, std::vector<std::string> words) {
  words.push_back(finished_sweep(state).out());
  time_program(state, words);
}

void once_in_seconds(benchmark::internal::Benchmark* run) {
  run->Iterations(1)->UseRealTime()->Unit(benchmark::kSecond);
}

void on_large_sweeps(benchmark::internal::Benchmark* run) {
  run->Arg(100'000)->Arg(1'000'000)->Apply(once_in_seconds);
}

using Words = std::vector<std::string>;
BENCHMARK(tiny_runs)->Arg(1000)->Arg(100'000)->Apply(once_in_seconds);
BENCHMARK(resume)->Apply(on_large_sweeps);
BENCHMARK_CAPTURE(read_records, status, Words{"status"})->Apply(on_large_sweeps);
BENCHMARK_CAPTURE(read_records, json, (Words{"export", "--json"}))->Apply(on_large_sweeps);
BENCHMARK_CAPTURE(read_records, csv, Words{"export"})->Apply(on_large_sweeps);

}  // namespace
}  // namespace grundy
