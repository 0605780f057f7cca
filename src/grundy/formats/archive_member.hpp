// Which file of an archive holds the graph. Names alone decide, so that a graph with a fault in it
// is never passed over for another.
#pragma once

#include <cstddef>
#include <span>
#include <string>

namespace grundy {

struct MemberChoice {
  std::size_t position = 0;
  std::string name;  // valid UTF-8
  std::string warning;
};

// `wanted` is the value of --member, or empty. Throws ByteError unless exactly one file fits.
MemberChoice choose_member(std::span<const std::string> names, const std::string& wanted);

}  // namespace grundy
