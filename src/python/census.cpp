#include "python/census.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "grundy/census/census.hpp"
#include "grundy/engine/workers.hpp"
#include "grundy/formats/graph6_lines.hpp"
#include "grundy/support/input_error.hpp"
#include "python/interruptible.hpp"

namespace grundy::python {
namespace {

using Texts = std::vector<std::string>;

class Census {
 public:
  // 0 threads are all cores.
  Census(const Texts& by, const std::optional<std::string>& where, double time_limit, int threads,
         bool examples)
      : question_{census::columns_named(by), census::condition_of(where), time_limit,
                  threads > 0 ? threads : available_cores(), examples} {}

  auto add(const nanobind::list& graphs) {
    census::Batch batch;
    for (const nanobind::handle graph : graphs) {
      if (!nanobind::isinstance<nanobind::str>(graph)) {
        batch.add(nanobind::cast<const Instance&>(graph).graph);
      } else if (!batch.add_if_small(nanobind::cast<std::string_view>(graph))) {
        throw InputError("expected the graph6 of a small graph");
      }
    }
    return interruptible([&](const Budget& budget) {
      std::vector<std::size_t> met;
      std::vector<std::size_t> open;
      std::string error;  // the hits before it still count
      try {
        census::take_census(batch, question_, counts_,
                            {[&](std::size_t index) { met.push_back(index); },
                             [&](std::size_t index) { open.push_back(index); }},
                            budget);
      } catch (const InputError& refusal) {
        error = refusal.what();
      }
      return std::tuple(met, open, error);
    });
  }

  auto counts() const {
    std::vector<std::tuple<std::vector<std::int64_t>, std::uint64_t, std::string>> rows;
    for (const auto& [values, row] : counts_.rows) {
      rows.emplace_back(values, row.count, row.example);
      std::ranges::replace(std::get<0>(rows.back()), Bounds::kInfinite, -1);
    }
    return std::tuple(rows, counts_.open, counts_.graphs);
  }

 private:
  census::Question question_;
  census::Counts counts_;
};

class GraphFile {
 public:
  explicit GraphFile(const nanobind::bytes& path) : path_(path.c_str(), path.size()) {}

  // The warnings have the path, which need not be UTF-8.
  std::pair<Texts, nanobind::list> next() {
    Texts lines = next_lines();
    nanobind::list warnings;
    for (const std::string& line : std::exchange(warnings_, {}))
      warnings.append(nanobind::bytes(line.data(), line.size()));
    return {std::move(lines), warnings};
  }

 private:
  Texts next_lines() {
    const ReleasedGil released;
    const auto warn = [this](const std::string& line) { warnings_.push_back(line); };
    if (!reader_) reader_.emplace(path_, ReadOptions{.warn = warn, .expects_stream = true});
    census::Batch batch;
    batch.read_from(*reader_);
    Texts lines;
    for (std::size_t i = 0; i < batch.size(); ++i) lines.push_back(batch.text(i));
    return lines;
  }

  std::string path_;
  Texts warnings_;
  std::optional<GraphReader> reader_;
};

bool is_small_graph6(std::string_view text) {
  return !text.empty() && plain_graph6_length(text, small::kMostVertices) == text.size();
}

std::pair<Instance, Texts> from_graph6(std::string_view text) {
  Texts warnings;
  Graph graph = graph_of_line(text, "graph6",
                              {.warn = [&](const std::string& line) { warnings.push_back(line); }});
  return {Instance{std::move(graph)}, warnings};
}

}  // namespace

void define_census(nanobind::module_& core) {
  nanobind::class_<Census>(core, "Census")
      .def(nanobind::init<const Texts&, const std::optional<std::string>&, double, int, bool>(),
           nanobind::arg(), nanobind::arg().none(), nanobind::arg(), nanobind::arg(),
           nanobind::arg())
      .def("add", &Census::add)
      .def("counts", &Census::counts);
  nanobind::class_<GraphFile>(core, "GraphFile")
      .def(nanobind::init<const nanobind::bytes&>())
      .def("next", &GraphFile::next);
  core.def("is_small_graph6", is_small_graph6);
  core.def("from_graph6", from_graph6);
}

}  // namespace grundy::python
