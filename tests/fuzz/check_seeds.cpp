// Writes first inputs for check_fuzzer.cpp into a folder: random proofs that hold, and a graph.
#include <cstdint>
#include <fstream>
#include <string>

#include "../checker/random_proof.hpp"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const std::string prefix = std::string(argv[1]) + "/seed-";
  std::ofstream(prefix + "dimacs") << "0000c a path\np edge 3 2\nn 1 1\ne 1 2\ne 2 3 0.5\n";
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    const grundy_check::testing::RandomProof proof(seed, 7);
    std::uint32_t bits = proof.graph.n;
    for (const auto& [u, v] : proof.graph.edges()) bits |= 1U << (8 + v * (v - 1) / 2 + u);
    std::ofstream file(prefix + std::to_string(seed), std::ios::binary);
    for (int shift = 0; shift < 32; shift += 8) file << static_cast<char>(bits >> shift);
    file << proof.accepted << "end\n";
  }
}
