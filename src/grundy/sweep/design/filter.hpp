// --where: conditions on a record's fields, named as the columns of an export.
#pragma once

#include <deque>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/sweep/store/json_fields.hpp"

namespace grundy {

class Filter {
 public:
  // KEY=A,B and KEY!=A,B with patterns or numbers, and KEY<N, <=, > and >=. All must hold.
  explicit Filter(const std::vector<std::string>& conditions);
  Filter() = default;

  bool empty() const { return conditions_.empty(); }

  // A record that lacks the field meets only !=.
  bool matches(std::string_view record);

  // Throws InputError for a key that none of the records so far had: it is likely misspelt.
  void check_keys() const;

 private:
  struct Condition {
    std::string text;
    std::string key;
    std::string relation;
    std::vector<std::string> values;
    bool seen = false;
  };

  static bool holds(const Condition& condition, std::string_view value);
  std::optional<std::string_view> find(std::string_view key, std::size_t depth);
  void note_keys(std::string_view object, const std::string& prefix);

  std::vector<Condition> conditions_;
  std::deque<std::vector<JsonField>> fields_{1};  // for each depth
  std::set<std::string> keys_;                    // of the first records, for a suggestion
  int noted_ = 0;
};

}  // namespace grundy
