#include "grundy/sweep/store/piece_sum.hpp"

#include <algorithm>
#include <set>
#include <sstream>
#include <tuple>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/catalog/records/rate_fields.hpp"
#include "grundy/sweep/config/config_node.hpp"

namespace grundy {
namespace {

void add_number(Json& sum, const Json& part) {
  if (part.is_object()) {
    for (const auto& member : part.items()) add_number(sum[member.key()], member.value());
  } else if (sum.is_null()) {
    sum = part;
  } else if (sum.is_number_unsigned() && part.is_number_unsigned()) {
    sum = sum.get<std::uint64_t>() + part.get<std::uint64_t>();
  } else if (sum.is_number() && part.is_number()) {
    sum = sum.get<double>() + part.get<double>();
  }
}

void keep_largest(Json& sum, const Json& piece, const KeyList& keys) {
  const Json values = members_named(piece, keys);
  for (const auto& member : values.items()) {
    sum[member.key()] = std::max(sum.value(member.key(), member.value()), member.value());
  }
}

void add_work(Json& sum, const Json& piece) {
  const Json counts = members_named(piece, {"trials", "successes", "colorings", "screened_out",
                                            "seconds", "cpu_seconds", "phases"});
  add_number(sum, counts);
  keep_largest(sum, piece, {"peak_memory_mb"});
  if (!piece.contains("families")) return;
  const Json& families = piece["families"];
  add_number(sum["families"], members_named(families, {"reductions", "sets_before", "sets_after",
                                                       "case1", "case2"}));
  keep_largest(sum["families"], families, {"largest_before", "largest_after", "bound_log10"});
}

void add_findings(Json& sum, const Json& piece) {
  const KeyList witness = {"answer",  "lower",        "decided_by", "note",
                           "witness", "homomorphism", "order"};
  // The first range with a success has the witness of the unsplit run.
  const auto rank = [](const Json& record) {
    return std::tuple(record.value("answer", "") == "yes", record.contains("lower"),
                      ~record.value("first_trial", std::uint64_t{0}));
  };
  if (rank(piece) > rank(sum)) {
    for (const std::string_view key : witness) sum.erase(std::string(key));
    sum.update(members_named(piece, witness));
    sum.update(members_named(piece, {"first_trial"}));
  }
  const KeyList worsening = {"ok", "timeout", "out-of-memory", "error"};
  if (std::ranges::find(worsening, piece.value("status", "")) >
      std::ranges::find(worsening, sum.value("status", ""))) {
    sum.update(members_named(piece, {"status", "error"}));
  }
  for (const char* key : {"commit", "cpu"}) {
    if (!piece.contains(key) || !sum.contains(key) || piece[key] == sum[key]) continue;
    std::set<std::string> names = {word_of(piece[key])};
    std::istringstream known(word_of(sum[key]));
    for (std::string name; std::getline(known >> std::ws, name, ';');) names.insert(name);
    sum[key] = fmt::format("{}", fmt::join(names, "; "));
  }
  for (const auto& member : piece.items()) {
    const bool own = std::ranges::count(witness, member.key()) > 0 || member.key() == "error";
    if (!own && !sum.contains(member.key())) sum[member.key()] = member.value();
  }
}

}  // namespace

void PieceSum::add(const Json& piece) {
  const auto [place, fresh] = sums_.try_emplace(piece.at("pieces"), piece);
  Json& sum = place->second;
  if (!fresh) {
    add_work(sum, piece);
    add_findings(sum, piece);
  }
  add_number(sum["pieces_summed"], 1U);
}

Json PieceSum::record() const {
  Json record = std::ranges::max_element(sums_, {}, [](const auto& split) {
                  return split.second.value("trials", std::uint64_t{0});
                })->second;
  record["id"] = record["piece_of"];
  const Json whole = record["whole"];
  record.update(whole);
  for (const char* key : {"piece_of", "whole", "attempt", "this_attempt", "covered"})
    record.erase(key);
  if (record.contains("trials")) add_rate_fields(record);
  if (record["pieces_summed"] != record["pieces"]) {
    if (record["status"] == "ok") record["status"] = "timeout";
    record["note"] = fmt::format("only {} of its {} pieces have run",
                                 to_line(record["pieces_summed"]), to_line(record["pieces"]));
  }
  return record;
}

}  // namespace grundy
