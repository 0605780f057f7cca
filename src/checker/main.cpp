// The program grundy-check.
#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>
#include <new>
#include <string>
#include <vector>

#include "checker/checker.hpp"
#include "checker/dimacs.hpp"

namespace {

constexpr const char* usage = R"(Usage: grundy-check GRAPH PROOF

Checks a proof of an upper bound on the Grundy or partial Grundy number, as written by
`grundy solve GRAPH --proof PROOF`. GRAPH is a DIMACS file. Either file may be - for standard
input. docs/proofs.md defines the format.

Exit status: 0 if the proof holds, 1 if it is wrong, cut or malformed, 2 if a file cannot be read.
)";

int complain(const std::string& message, int status = 2) {
  std::cerr << "grundy-check: " << message << '\n';
  return status;
}

int check(const std::string& graph_path, const std::string& proof_path) {
  using Status = grundy_check::Result::Status;
  if (graph_path == "-" && proof_path == "-") return complain("only one file may be -");
  std::ifstream graph_file, proof_file;
  const auto opens = [](std::ifstream& file, const std::string& path) {
    if (path != "-") file.open(path, std::ios::binary);
    if (!file) complain(path + ": " + std::strerror(errno));
    return !file.fail();
  };
  if (!opens(graph_file, graph_path) || !opens(proof_file, proof_path)) return 2;

  const auto graph = grundy_check::read_dimacs(graph_path == "-" ? std::cin : graph_file);
  if (!graph.error.empty()) return complain(graph_path + ":" + graph.error);
  std::cout << "c the graph has " << graph.n << " vertices and " << graph.edges.size()
            << " edges\n";
  if (!graph.warning.empty()) complain(graph_path + ": warning: " + graph.warning);
  std::cout.flush();

  const auto result =
      grundy_check::check_proof(graph.n, graph.edges, proof_path == "-" ? std::cin : proof_file);
  if (result.status == Status::verified) {
    std::cout << "s VERIFIED " << (result.partial ? "partial" : "grundy") << " <= " << result.bound
              << '\n';
    return std::cout.flush() ? 0 : complain("the verdict cannot be written");
  }
  complain(proof_path + ":" + result.reason);
  if (result.status != Status::refused) return 2;
  std::cout << "s NOT VERIFIED\n";
  return 1;
}

}  // namespace

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);  // or a read error on standard input looks like its end
  const std::vector<std::string> arguments(argv, argv + argc);
  if (argc == 2 && (arguments[1] == "--help" || arguments[1] == "-h")) {
    std::cout << usage;
    return 0;
  }
  if (argc != 3) {
    std::cerr << usage;
    return 2;
  }
  try {
    return check(arguments[1], arguments[2]);
  } catch (const std::bad_alloc&) {
    return complain("there is not enough memory");
  }
}
