// A family is the graphs of one generator that differ only in size, and in what the config zips
// with the size. Growth is fitted within a family. A file belongs to none.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "grundy/sweep/config/config.hpp"
#include "grundy/sweep/store/json_fields.hpp"

namespace grundy {

class GraphFamilies {
 public:
  void add(const Config& config);

  // A record's `instance`, for a graph that no config at hand describes: only n is its size.
  void add_stray(std::string_view instance);

  // The generator, with the arguments that tell its families apart. Empty for a file. Add all
  // graphs before the first call.
  const std::string& name_of(std::string_view instance);

 private:
  struct Family {
    std::string generator;
    Json shared;
    std::string name;
  };

  void add_point(const Json& instance, const Json& shared);
  std::uint64_t point_of(std::string_view instance);
  void give_names();

  std::vector<Family> families_;
  std::unordered_map<std::uint64_t, std::size_t> by_content_;
  std::unordered_map<std::uint64_t, std::size_t> by_point_;
  std::unordered_map<std::uint64_t, std::uint64_t> point_by_spelling_;
  std::vector<JsonField> fields_;
  bool named_ = false;
};

}  // namespace grundy
