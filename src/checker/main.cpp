// The program grundy-check.
#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>
#include <new>
#include <string>
#include <vector>

#include "checker/checker.hpp"
#include "checker/graphs.hpp"
#include "checker/tokens.hpp"

constexpr const char* usage = R"(Usage: grundy-check GRAPH PROOF
Checks the proof of an upper bound that `grundy solve GRAPH --proof PROOF` writes (docs/proofs.md).
GRAPH is a DIMACS file, or has a graph in graph6 on each line; PROOF then has a proof for each.
One of the two may be - for standard input.
Exit status: 0 if the proof holds, 1 if it is wrong, cut or malformed, 2 if a file cannot be read.
)";

static int complain(const std::string& message) {
  std::cerr << "grundy-check: " << message << '\n';
  return 2;
}

int main(int argc, char** argv) try {
  using namespace grundy_check;
  std::ios::sync_with_stdio(false);  // or a read error on standard input looks like its end
  const std::string graph_path = argc > 1 ? argv[1] : "", proof_path = argc > 2 ? argv[2] : "";
  const bool help = graph_path == "--help" || graph_path == "-h";
  if (help || argc != 3 || (graph_path == "-" && proof_path == "-")) {
    (help ? std::cout : std::cerr) << usage;
    return help ? 0 : 2;
  }
  std::ifstream graph_file, proof_file;
  if (graph_path != "-") graph_file.open(graph_path, std::ios::binary);
  if (!graph_file) return complain(graph_path + ": " + std::strerror(errno));
  if (proof_path != "-") proof_file.open(proof_path, std::ios::binary);
  if (!proof_file) return complain(proof_path + ": " + std::strerror(errno));

  std::vector<std::string> lines;
  Graph graph = read_graphs(graph_path == "-" ? std::cin : graph_file, lines);
  Tokens proofs(proof_path == "-" ? std::cin : proof_file);
  for (std::size_t i = 0; i < std::max<std::size_t>(1, lines.size()); ++i) {
    if (!lines.empty()) graph = *from_graph6(lines[i]);
    std::cout << "c " << graph.n << " vertices and " << graph.edges.size() << " edges\n";
    if (!graph.fits()) std::cout << "c warning: the header counts " << graph.promised << " edges\n";
    std::cout.flush();
    const Result result = check_next_proof(graph.n, graph.edges, proofs, i + 1 >= lines.size());
    if (result.status != Status::verified) {
      complain(proof_path + ":" + result.reason +
               (lines.size() > 1 ? " (graph " + std::to_string(i + 1) + ")" : ""));
      if (result.status == Status::refused) std::cout << "s NOT VERIFIED\n";
      return result.status == Status::refused ? 1 : 2;
    }
    std::cout << "s VERIFIED " << result.problem() << " <= " << result.bound << '\n';
  }
  return std::cout.flush() ? 0 : complain("the verdict cannot be written");
} catch (const grundy_check::Result& bad_graph) {
  return complain(argv[1] + (":" + bad_graph.reason));
} catch (const std::bad_alloc&) {
  return complain("there is not enough memory");
}
