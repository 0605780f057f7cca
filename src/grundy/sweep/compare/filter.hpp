// --where: conditions on a record's fields, named as the columns of an export.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "grundy/sweep/common/json_line.hpp"

namespace grundy {

class Filter {
 public:
  // KEY=A,B and KEY!=A,B with patterns or numbers, and KEY<N, <=, > and >=. All must hold.
  explicit Filter(const std::vector<std::string>& conditions);
  Filter() = default;

  bool empty() const { return conditions_.empty(); }

  // A field comes from the first of the objects that has it. A missing field meets only !=.
  bool matches(const std::vector<const JsonMember*>& objects);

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

  static bool holds(const Condition& condition, const JsonMember& field);
  void note_keys(const JsonMember& object, const std::string& prefix);

  std::vector<Condition> conditions_;
  std::set<std::string> keys_;  // of the first records, for a suggestion
  int noted_ = 0;
};

}  // namespace grundy
