// From a record's `instance` to the graph.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "grundy/catalog/json.hpp"
#include "grundy/formats/graph_reader.hpp"
#include "grundy/graph/instance.hpp"

namespace grundy {

// The graph of a generator's `instance` for this seed.
Instance generated_instance(const Json& instance, std::uint64_t seed);

// The graphs of the file that `instance` names, each with the given bicliques.
class InstanceReader {
 public:
  InstanceReader(const std::filesystem::path& folder, const Json& instance,
                 const std::function<void(const std::string&)>& warn = {});

  // Moves past one graph; false at the end.
  bool skip() { return reader_->next().has_value(); }

  std::optional<Instance> next();

  const std::string& doubt() const { return reader_->doubt(); }

 private:
  std::unique_ptr<GraphReader> reader_;
  std::string bicliques_file_;
  std::string derivation_;
};

// Keeps a file of many graphs open, so that asking for them in order reads it once.
class InstanceLoader {
 public:
  explicit InstanceLoader(std::filesystem::path folder) : folder_(std::move(folder)) {}

  // Lets go of the open file, unless `instance` comes later in it. True if it does.
  bool seek(const Json& instance);

  Instance load(const Json& instance);

 private:
  std::filesystem::path folder_;
  std::optional<InstanceReader> reader_;
  Json open_;  // the instance that the reader gave last
};

}  // namespace grundy
