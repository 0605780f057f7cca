// The items of a JSON document's long lists, one at a time, so that it is never held whole.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "grundy/formats/text/text_input.hpp"

namespace grundy {

struct JsonValue {
  std::string text;  // of a string: its content; of a list: as in "(0, 1)"
  bool is_number = false;
};

// An object's members. Those of its "data" or "attributes" count as its own, unless it has them
// too, and a member that is an object stands for that object's "id". A list's first two items are
// "0" and "1", and a plain value is "id". What is null is left out.
using JsonItem = std::map<std::string, JsonValue, std::less<>>;

// Calls `visit` for each item of the lists in the top object, or in its member "elements", with the
// list's key. Gives the top object's other members, and "KEY[]" for each list. A list at the
// top has the key "elements". The rows of "adjacency" are passed on item by item, with the key
// "adjacency[]" and a plain value as "0"; an item under "adjacency" then ends the row.
JsonItem read_json_items(TextInput& input,
                         const std::function<void(const std::string& key, const JsonItem&)>& visit);

}  // namespace grundy
