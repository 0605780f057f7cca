// The main function of a benchmark that reads its own command line and prints its own table.
#pragma once

#include <cstdio>
#include <exception>
#include <string>
#include <vector>

namespace grundy {

template <class Run>
int run_on_words(int argc, char** argv, const Run& run) try {
  run(std::vector<std::string>(argv + 1, argv + argc));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s: %s\n", argv[0], error.what());
  return 1;
}

}  // namespace grundy
