#include "grundy/sweep/store/manifest.hpp"

#include <ctime>

#include <fmt/chrono.h>

#include "grundy/engine/lanes.hpp"
#include "grundy/engine/workers.hpp"
#include "grundy/formats/text/text_file.hpp"
#include "grundy/support/build_info.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/config/identity.hpp"
#include "grundy/sweep/system/machine.hpp"

namespace grundy {
namespace {

constexpr int kManifestSchema = 1;

Json this_setting() {
  const BuildInfo build = build_info();
  return {{"version", build.version},
          {"commit", build.commit},
          {"compiler", build.compiler},
          {"cpu", processor_name()},
          {"instruction_set", instruction_set()},
          {"cores", available_cores()}};
}

}  // namespace

std::optional<Json> read_manifest(const SweepFolder& folder) {
  const std::string file = folder.manifest();
  if (!std::filesystem::exists(file)) return std::nullopt;
  Json manifest = Json::parse(read_text_file(file), nullptr, false);
  if (!manifest.is_object() || !manifest.contains("planned")) {
    throw InputError(file + " is not the manifest of a sweep; move it away, or use another folder");
  }
  if (manifest["schema"] > kManifestSchema) throw InputError(file + " is from a later grundy");
  return manifest;
}

void write_manifest(const SweepFolder& folder, const Plan& plan, const Json& start) {
  const Config& config = plan.config();
  const auto earlier = read_manifest(folder);
  Json manifest = earlier.value_or(Json::object());
  manifest["schema"] = kManifestSchema;
  manifest["name"] = config.name;
  if (!earlier || !start.is_null()) manifest.update(this_setting());
  manifest["planned"] = plan.size();
  manifest["config_folder"] = std::filesystem::proximate(config.folder, folder.path()).string();
  manifest["config"] = config.document;
  if (!start.is_null()) {
    Json entry = {{"time", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))}};
    entry.update(this_setting());
    entry.update(start);
    manifest["starts"].push_back(entry);
  }

  ReplacingFile ids(folder.plan());
  for (std::uint64_t index = 0; index < plan.size(); ++index) {
    ids.add_line(identity_text(kRunLetter, plan.run(index).id));
  }
  ids.commit();
  replace_file(folder.manifest(), manifest.dump(2, ' ', false, Json::error_handler_t::replace));
}

std::filesystem::path config_folder_of(const SweepFolder& folder) {
  const auto manifest = read_manifest(folder);
  return std::filesystem::weakly_canonical(
      folder.path() / (manifest ? manifest->value("config_folder", ".") : "."));
}

}  // namespace grundy
