#include "grundy/formats/archive_member.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "grundy/formats/bytes/byte_stream.hpp"
#include "grundy/formats/format_table.hpp"
#include "grundy/formats/text/clean_text.hpp"
#include "grundy/formats/text/words.hpp"

namespace grundy {
namespace {

using Members = std::vector<MemberChoice>;

std::string_view base_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

// READMEs, and the files about vertices that KONECT and Network Repository put beside a graph.
bool is_note(const MemberChoice& member) {
  const std::string name = lower_case(base_name(member.name));
  const std::string stem = name.substr(0, name.find('.'));
  if (stem.empty() || stem.starts_with("readme")) return true;
  if (stem == "out" || format_of_path(name) != nullptr) return false;
  return is_any_of(stem, {"license", "licence", "copying", "copyright", "citation", "changelog",
                          "changes", "notice", "notes", "authors", "description", "about", "info",
                          "md5sums", "sha256sums", "thumbs", "meta", "ent", "rel"}) ||
         is_any_of(name.substr(name.rfind('.') + 1),
                   {"html",       "htm",         "md",         "rst",    "pdf",   "bib",
                    "tex",        "doc",         "docx",       "png",    "jpg",   "jpeg",
                    "gif",        "svg",         "md5",        "sha256", "nodes", "node_labels",
                    "node_attrs", "link_labels", "link_attrs", "types",  "clu",   "vec"});
}

// SuiteSparse has NAME/NAME.mtx, and beside it NAME/NAME_coord.mtx and the like.
bool leads_matrix_folder(const MemberChoice& member, const Members& all) {
  std::string_view stem = member.name;
  if (!stem.ends_with(".mtx") || stem.find('/') == std::string_view::npos) return false;
  stem.remove_suffix(4);
  return base_name(stem) == base_name(stem.substr(0, stem.rfind('/'))) &&
         std::ranges::all_of(all, [&](const MemberChoice& other) {
           return &other == &member || other.name.starts_with(std::string(stem) + '_');
         });
}

std::string member_list(const Members& members) {
  constexpr std::size_t kShown = 20;
  std::string text;
  for (std::size_t i = 0; i < std::min(members.size(), kShown); ++i) {
    text += fmt::format("{}'{}'", i == 0 ? "" : ", ", members[i].name);
  }
  return members.size() > kShown ? fmt::format("{} and {} more", text, members.size() - kShown)
                                 : text;
}

}  // namespace

MemberChoice choose_member(std::span<const std::string> names, const std::string& wanted) {
  Members all;
  for (std::string name : names) {
    if (name == "[Content_Types].xml" || name == "META-INF/manifest.xml") {
      throw ByteError("this is a workbook or a document; save the sheet as CSV");
    }
    if (!is_utf8(name)) {
      std::ranges::replace_if(
          name, [](char c) { return (c & 0x80) != 0; }, '?');
    }
    all.push_back({all.size(), name.substr(name.starts_with("./") ? 2 : 0)});
  }
  if (all.empty()) throw ByteError("the archive is empty");

  const std::string path = wanted.substr(wanted.starts_with("./") ? 2 : 0);
  const bool whole_path = std::ranges::count(all, path, &MemberChoice::name) > 0;
  Members fitting = all;
  std::erase_if(fitting, [&](const MemberChoice& member) {
    if (path.empty()) return is_note(member);
    return whole_path ? member.name != path : !member.name.ends_with('/' + path);
  });
  if (fitting.size() == 1) return fitting[0];
  if (fitting.empty()) {
    throw ByteError(fmt::format("the archive has no {}; --member takes one of {}",
                                path.empty() ? "graph file" : excerpt(path), member_list(all)));
  }
  // A tar may hold a file twice, and then the later one counts.
  if (std::ranges::count(fitting, fitting[0].name, &MemberChoice::name) == std::ssize(fitting)) {
    return fitting.back();
  }
  for (std::size_t i = 0; path.empty() && i < fitting.size(); ++i) {
    if (!leads_matrix_folder(fitting[i], fitting)) continue;
    MemberChoice leader = fitting[i];
    fitting.erase(fitting.begin() + static_cast<std::ptrdiff_t>(i));
    leader.warning = fmt::format("left out {}; --member reads another file", member_list(fitting));
    return leader;
  }
  throw ByteError(
      fmt::format("the archive has {} files that could be the graph; give --member "
                  "with one of {}",
                  fitting.size(), member_list(fitting)));
}

}  // namespace grundy
