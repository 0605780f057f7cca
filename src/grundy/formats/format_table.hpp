// The one list of formats. Adding a format takes its own file, a row here and a rule in detect.cpp.
#pragma once

#include <functional>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "grundy/graph/graph.hpp"

namespace grundy {

class TextInput;

// Gives a file's graphs in order, then nothing.
using GraphSource = std::function<std::optional<Graph>()>;

struct Format {
  std::string_view name;
  std::string_view extensions;  // separated by spaces; each is also a name for --format
  GraphSource (*open)(TextInput&);
  void (*write)(std::ostream&, const Graph&) = nullptr;  // null where it is only read
  std::optional<Vertex> first_number;  // where vertices have numbers in place of names
  bool holds_many = false;             // whether graphs can be written one after another
  bool has_attributes = false;         // whether --names applies
};

// For a format that holds one graph.
GraphSource only_graph(std::function<Graph()> read);

std::span<const Format> format_table();

// Throws InputError for an unknown name.
const Format& find_format(std::string_view name);

// Throws InputError where the format is only read.
const Format& as_writable(const Format& format);

// The path without a last ".gz", ".bz2", ".xz" or ".zst".
std::string_view without_compression_ending(std::string_view path);

// The format that a file's name suggests, or null. Looks past such an ending.
const Format* format_of_path(std::string_view path);

}  // namespace grundy
