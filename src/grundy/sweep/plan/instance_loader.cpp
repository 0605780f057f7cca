#include "grundy/sweep/plan/instance_loader.hpp"

#include "grundy/catalog/records/bicliques_json.hpp"
#include "grundy/generators/derived_graphs.hpp"
#include "grundy/generators/generator_table.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/system/file_pattern.hpp"

namespace grundy {

Instance generated_instance(const Json& instance, std::uint64_t seed) {
  Instance made = generate(find_generator(instance.at("generator").get<std::string>()),
                           instance.at("arguments").get<GeneratorArguments>(), seed);
  if (!instance.contains("derive")) return made;
  return {derived_graph(made.graph, instance.value("derive", ""))};
}

InstanceReader::InstanceReader(const std::filesystem::path& folder, const Json& instance,
                               const std::function<void(const std::string&)>& warn)
    : derivation_(instance.value("derive", "")) {
  ReadOptions options{.warn = warn, .tell = warn};
  for (const ReadOption& option : read_option_table()) {
    const std::string key(option.key);
    if (instance.contains(key)) options.settings.emplace_back(key, instance[key]);
  }
  reader_ = std::make_unique<GraphReader>(locate(folder, instance.at("file")).string(), options);
  if (instance.contains("bicliques")) bicliques_file_ = locate(folder, instance["bicliques"]);
}

std::optional<Instance> InstanceReader::next() {
  auto graph = reader_->next();
  if (!graph) return std::nullopt;
  Instance instance{derivation_.empty() ? std::move(*graph) : derived_graph(*graph, derivation_)};
  if (!bicliques_file_.empty())
    instance.bicliques = read_bicliques(instance.graph, bicliques_file_);
  return instance;
}

bool InstanceLoader::seek(const Json& instance) {
  if (!reader_) return false;
  Json same_file = instance;
  same_file["index"] = open_["index"];
  if (same_file != open_ || instance.at("index") <= open_["index"]) reader_.reset();
  return reader_.has_value();
}

Instance InstanceLoader::load(const Json& instance) {
  const bool continues = seek(instance);
  if (instance.contains("generator")) {
    return generated_instance(instance, instance.value("seed", std::uint64_t{0}));
  }

  // The reader is kept only where all goes well.
  InstanceReader reader =
      continues && reader_ ? std::move(*reader_) : InstanceReader(folder_, instance);
  reader_.reset();
  const std::uint64_t index = instance.at("index");
  std::uint64_t position = continues ? open_["index"].get<std::uint64_t>() + 1 : 0;
  while (position < index && reader.skip()) ++position;
  auto found = position == index ? reader.next() : std::nullopt;
  if (!found) throw InputError(instance["file"].get<std::string>() + " has lost graphs");
  if (index > 0) {
    reader_ = std::move(reader);
    open_ = instance;
  }
  return std::move(*found);
}

}  // namespace grundy
