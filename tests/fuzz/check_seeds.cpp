// Writes first inputs for check_fuzzer.cpp into a folder: random proofs that hold, the tests'
// cases of version 2, and graphs.
#include <cstdint>
#include <fstream>
#include <string>
#include <vector>

#include "../checker/cases.hpp"
#include "../checker/random_proof.hpp"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const std::string prefix = std::string(argv[1]) + "/seed-";
  std::ofstream(prefix + "dimacs") << "0000c a path\np edge 3 2\nn 1 1\ne 1 2\ne 2 3 0.5\n";
  std::ofstream(prefix + "graph6") << "0000Ch\nDhc\n";
  int count = 0;
  const auto write = [&](std::uint32_t n, const std::vector<grundy_check::Edge>& edges,
                         const std::string& proof) {
    std::uint32_t bits = n;
    for (const auto& [u, v] : edges) bits |= 1U << (8 + v * (v - 1) / 2 + u);
    std::ofstream file(prefix + std::to_string(count++), std::ios::binary);
    for (int shift = 0; shift < 32; shift += 8) file << static_cast<char>(bits >> shift);
    file << proof << "end\n";
  };
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    grundy_check::testing::RandomProof proof(seed, 7);
    if (seed % 2 == 0) proof.accepted.replace(0, 14, "grundy-proof 2");
    write(proof.graph.n, proof.graph.edges(), proof.accepted);
  }
  for (const auto& [graph, problem, steps, reason] : grundy_check::testing::later_cases()) {
    write(graph.n, graph.edges,
          std::string("grundy-proof 2 ").append(problem).append("\n").append(steps) += "\n");
  }
}
