#include "grundy/grundy.hpp"

#include "grundy/catalog/options.hpp"
#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/formats/graph_reader.hpp"

namespace grundy {

Graph load_graph(const std::string& path) { return read_graph(path); }

Solution solve(const Graph& graph, const SolveOptions& options) try {
  Json given{{"problem", row_of(options.problem).name},
             {"algorithm", options.algorithm},
             {"seed", options.seed}};
  if (options.k) given["k"] = *options.k;
  if (options.time_limit) given["time_limit"] = *options.time_limit;
  if (options.threads) given["threads"] = *options.threads;
  const Json record = run_request({graph}, parse_request(given));
  return {record.value("lower", 0), record.value("upper", static_cast<int>(graph.n())),
          vertices_named(graph, record.value("order", Json::array())), to_line(record)};
} catch (const OptionError& error) {
  throw InputError(error.key + ": " + error.what());
}

}  // namespace grundy
