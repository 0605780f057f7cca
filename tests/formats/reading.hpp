// Reads a text as a file, and gives the outcome in a form that tests can compare.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "grundy/formats/graph_reader.hpp"

namespace grundy::testing {

using Settings = std::vector<std::pair<std::string, std::string>>;

class SampleFile {
 public:
  SampleFile(const std::string& name, const std::string& content);
  SampleFile(const SampleFile&) = delete;
  SampleFile& operator=(const SampleFile&) = delete;
  ~SampleFile();

  const std::string path;
};

struct Reading {
  std::string graphs;  // as names_and_edges gives them, separated by " / "; or "error"
  std::string format;
  std::string read_as;
  std::string doubt;
  std::string said;  // warnings or the error, a line each, without the file's folder
};

Reading read_sample(const std::string& name, const std::string& content,
                    const Settings& settings = {});

// "a-b b-c d": the edges and the vertices without any, in alphabetical order.
std::string names_and_edges(const Graph& graph);

std::string written(const Graph& graph, std::string_view format);

// `part` must be among what is said; an empty part demands silence.
void check_read(const std::string& name, const std::string& content, const std::string& graphs,
                const std::string& part = "", const Settings& settings = {});

void check_refused(const std::string& name, const std::string& content, const std::string& part,
                   const Settings& settings = {});

}  // namespace grundy::testing
