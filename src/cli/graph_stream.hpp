// Answers a request for each graph of a file, in input order.
#pragma once

#include <optional>
#include <string>

#include "grundy/catalog/request.hpp"
#include "grundy/formats/graph_reader.hpp"

namespace grundy::cli {

struct GraphStream {
  std::string path;
  ReadOptions read_options;
  std::optional<std::string> bicliques_path;
  bool json = false;
  std::string proof_path;  // for a request with `proof`; it gets one for each graph
};

// Prints the results and gives the exit status.
int answer_stream(const GraphStream& stream, const Request& request);

}  // namespace grundy::cli
