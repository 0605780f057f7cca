// The options of a run. The command line, the config check, its schema and the help all read
// them from option_table.cpp.
#pragma once

#include <string_view>
#include <vector>

#include "grundy/catalog/json.hpp"
#include "grundy/catalog/request.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {

struct Option {
  enum class Kind { choice, count, real, boolean };

  std::string_view key;  // as in a config; the flag is --key, with '-' for '_'
  Kind kind = Kind::choice;
  std::string_view help;  // names the default
  std::vector<std::string_view> choices;
  double least = 0;
  double most = 0;
};

// Without "task", which the command or the config's run names.
const std::vector<Option>& option_table();

// Those that bear on some algorithm of the task.
std::vector<Option> options_of_task(Task task);

// An option at fault. The caller knows its place: a flag, or a JSON path.
class OptionError : public InputError {
 public:
  OptionError(std::string_view option_key, const std::string& cause)
      : InputError(cause), key(option_key) {}

  std::string key;
};

// Reads an object of "task" (default "solve") and options. Throws OptionError for an unknown key,
// a wrong type or value, or options that do not go together.
Request parse_request(const Json& options);

// "task" and the options that bear on the request's algorithm, defaults included, in the table's
// order. Requests that run alike give equal objects, which parse_request reads back.
Json resolved_options(const Request& request);

// An option's field in a record. It differs where the option's key names what really happened.
std::string record_key(std::string_view key);

// resolved_options, taken from a record.
Json options_of_record(const Json& record);

}  // namespace grundy
