// All that a user's solver prints, and what its record makes of it. It prints vertex numbers, n for
// each order, and as many orders as it likes. Its comments and errors go to a log.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/certificate/problem.hpp"
#include "grundy/graph/graph.hpp"
#include "grundy/sweep/common/job.hpp"
#include "grundy/sweep/system/files.hpp"

namespace grundy {

// From the sweep's folder: logs/ID.log, or logs/ID.2.log for a second attempt.
std::string log_name(const Job& job);

// The solver calls vertex v by this plus v.
Vertex first_vertex(const Job& job);

class SolverOutput {
 public:
  // Without a sweep's folder, or on a full disk, there is no log.
  SolverOutput(const Job& job, const Graph& graph, const std::filesystem::path& sweep_folder);

  // Takes the output in pieces of any size, and replays each order as it is completed. True for a
  // better one. Throws InputError, with the line, for output that is no order.
  bool add_output(std::string_view text, double seconds);
  void add_errors(std::string_view text);

  // What is wrong with the output as a whole, if anything. A last word may still complete an order.
  std::string finish();

  const std::string& last_errors() const { return last_errors_; }
  void add_findings(Json& record) const;

  // Whether there is a log.
  bool close_log();

 private:
  void end_word();
  void end_comment();
  void add_to_log(std::string_view text);

  const Job& job_;
  const Graph& graph_;
  Problem problem_;
  Vertex first_;

  std::size_t line_ = 1;
  std::optional<std::string> comment_;  // while in one
  std::string word_;
  std::vector<Vertex> order_;
  std::vector<bool> seen_;
  double last_output_at_ = 0;

  std::vector<Vertex> best_;
  std::optional<int> colors_;
  double best_at_ = 0;
  Json metrics_;
  std::string last_errors_;

  // Written as it comes, so that it can be followed. Of a long log the start and the end are kept.
  std::filesystem::path log_path_;
  Descriptor log_;
  std::size_t log_size_ = 0;
  std::string log_tail_;
};

}  // namespace grundy
