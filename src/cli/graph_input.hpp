// The GRAPH argument and the flags that say how to read it.
#pragma once

#include "cli/command.hpp"
#include "grundy/formats/graph_reader.hpp"

namespace grundy::cli {

Positional graph_positional();

// `flags`, then those of read_option_table().
std::vector<Flag> with_read_flags(std::vector<Flag> flags);

// Warnings go to standard error. So does what the file was read as, unless --json is given.
// Standard output is flushed before a pipe is waited for.
ReadOptions read_options(const Arguments& arguments);

}  // namespace grundy::cli
