#include "grundy/catalog/records/record_file.hpp"

#include <fmt/format.h>

#include "grundy/catalog/run_request.hpp"
#include "grundy/formats/text/text_file.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {

void for_each_record(const std::string& path, const std::function<void(const Json&)>& visit) {
  const auto read = [&](std::string_view text, const std::string& source) {
    const Json record = parse_json(text, source);
    if (!record.is_object()) throw InputError(source + ": a record is a JSON object");
    if (record.contains("schema") && record["schema"] != kRecordSchema) {
      throw InputError(fmt::format("{}: schema {} needs a later version of grundy", source,
                                   to_line(record["schema"])));
    }
    visit(record);
  };

  const std::string file = read_text_file(path);
  std::string_view rest = file;
  bool first = true;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (line.find_first_not_of(" \t\r") == std::string_view::npos) continue;
    if (std::exchange(first, false) && !Json::accept(line)) return read(file, path);
    read(line, fmt::format("{}:{}", path, number));
  }
}

}  // namespace grundy
