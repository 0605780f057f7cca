// What a subcommand's file provides. main.cpp lists them and alone knows the argument parser.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace grundy::cli {

inline constexpr int kExitOk = 0;
inline constexpr int kExitFailed = 1;    // a failed verification or failed runs
inline constexpr int kExitBadInput = 2;  // main gives this for an InputError
inline constexpr int kExitInterrupted = 130;

struct Positional {
  std::string name;  // "GRAPH"
  std::string help;
  bool many = false;
  bool required = true;
};

struct Flag {
  std::string name;        // "time-limit" for --time-limit; one letter gives -k
  std::string value_name;  // empty for a switch
  std::string help;
  bool repeats = false;
};

// The flag's name for a config key, and how either is typed: time-limit, --time-limit.
std::string flag_name(std::string_view key);
std::string spelling(std::string_view name);

// What was typed, as text, under the names of the positionals and flags.
class Arguments {
 public:
  void set(const std::string& name, std::vector<std::string> values);

  bool has(const std::string& name) const;
  std::optional<std::string> text(const std::string& name) const;
  std::vector<std::string> all(const std::string& name) const;

  // A strict whole number in [least, most]. Throws InputError that names the flag.
  std::optional<std::uint64_t> count(const std::string& name, std::uint64_t least,
                                     std::uint64_t most) const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;
  std::vector<Positional> positionals;
  std::vector<Flag> flags;
  int (*run)(const Arguments&) = nullptr;  // gives the exit status
  std::string details;                     // the end of its help
  bool hidden = false;
};

}  // namespace grundy::cli
