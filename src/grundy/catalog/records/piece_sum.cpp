#include "grundy/catalog/records/piece_sum.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/catalog/records/deterministic_stage.hpp"
#include "grundy/catalog/records/rate_fields.hpp"

namespace grundy {
namespace {

using Merge = FieldRow::Merge;

// In an edited record a field may have any type.
template <class Number>
Number number_in(const Json& record, const char* key, Number otherwise) {
  const auto field = record.find(key);
  return field != record.end() && field->is_number() ? field->get<Number>() : otherwise;
}

Json merged_names(const std::string& known, const std::string& name) {
  std::set<std::string> names = {name};
  std::istringstream list(known);
  for (std::string one; std::getline(list >> std::ws, one, ';');) names.insert(one);
  return fmt::format("{}", fmt::join(names, "; "));
}

// A value of the wrong type changes nothing.
Json merged_value(Merge rule, const Json& sum, const Json& part) {
  if (sum.is_null()) return part;
  if (rule == Merge::names && sum.is_string() && part.is_string()) return merged_names(sum, part);
  if (!sum.is_number() || !part.is_number()) return sum;
  if (rule == Merge::largest) return std::max(sum, part);
  if (rule == Merge::log_sum) {
    const auto [low, high] = std::minmax({sum.get<double>(), part.get<double>()});
    return high + std::log10(1 + std::pow(10.0, low - high));
  }
  if (rule != Merge::sum) return sum;
  if (sum.is_number_float() || part.is_number_float())
    return sum.get<double>() + part.get<double>();
  return sum.get<std::uint64_t>() + part.get<std::uint64_t>();
}

// The highest rank gives its fields to the whole.
std::tuple<bool, int, std::uint64_t> rank_of(const Json& piece, Merge group) {
  const Json answer = piece.value("answer", Json());
  const std::uint64_t earliness =
      ~number_in(piece, "first_trial", number_in(piece, "piece", std::uint64_t{0}));
  if (group == Merge::upper) return {false, number_in(piece, "upper", INT32_MAX), earliness};
  if (group == Merge::status) {
    const Status status = find_status(piece.value("status", "")).value_or(Status::error);
    return {false, static_cast<int>(status), earliness};
  }
  // The first success has the witness of the unsplit run.
  if (answer == "yes") return {true, 0, earliness};
  if (group == Merge::lower) return {false, number_in(piece, "lower", -1), earliness};
  return {false, answer == "no" ? 0 : answer.is_null() ? 1 : 2, earliness};
}

constexpr std::array kGroups = {Merge::lower, Merge::upper, Merge::answer, Merge::status};

// A field of another release has no rule here, and is kept from the first piece.
void merge_members(Json& sum, const Json& piece, const std::string& prefix) {
  for (const auto& [key, value] : piece.items()) {
    const FieldRow* row = find_field(prefix + key);
    const Merge rule = row != nullptr ? row->merge : Merge::first;
    if (std::ranges::count(kGroups, rule) > 0) continue;
    Json& field = sum[key];
    if (row == nullptr && value.is_object() && field.is_object()) {
      merge_members(field, value, prefix + key + ".");
    } else {
      field = merged_value(rule, field, value);
    }
  }
}

}  // namespace

void PieceSum::add(const Json& piece) {
  if (pieces_++ == 0) {
    sum_ = piece;
  } else {
    merge_members(sum_, piece, "");
  }
  for (const Merge group : kGroups) {
    const auto rank = rank_of(piece, group);
    auto& leader = leaders_.try_emplace(group, rank).first->second;
    if (rank <= leader) continue;
    leader = rank;
    take_fields(sum_, piece, group);
  }
  if (piece.contains("asked_pieces")) {
    const bool yes = piece.value("answer", Json()) == "yes";
    const std::tuple rank(yes,
                          yes ? -number_in(piece, "piece", 0.0) : number_in(piece, "seconds", 0.0));
    if (decisive_.is_null() || rank > decisive_rank_) {
      decisive_ = piece;
      decisive_rank_ = rank;
    }
  }
  if (piece.value("exhausted", Json()) == true && piece.contains("search_order"))
    exhausted_[piece["search_order"]].insert(piece.at("piece"));
  const double covered = number_in(piece, "covered", -1.0);
  const double space = number_in(piece, "space_log10", std::nan(""));
  all_covered_ = all_covered_ && covered >= 0 && !std::isnan(space);
  if (all_covered_ && covered > 0) {
    finished_log10_ = merged_value(Merge::log_sum, finished_log10_, space + std::log10(covered));
  }
}

void PieceSum::conclude_search(Json& record) const {
  record.merge_patch({{"piece_seconds", decisive_.value("seconds", Json())},
                      {"piece_cpu_seconds", decisive_.value("cpu_seconds", Json())},
                      {"time_limit", decisive_.value("time_limit", Json())},
                      {"cpu_limit", decisive_.value("cpu_limit", Json())}});
  if (record.value("answer", Json()) == "yes") {
    // One witness is enough, however far the other pieces came.
    take_fields(record, decisive_, Merge::status);
    record.erase("covered");
  } else if (exhausted_.size() > 1) {
    record["note"] =
        "its pieces were searched in different orders, by different versions, and so prove "
        "nothing together; 'grundy run --refresh' makes them again";
  } else if (exhausted_.size() == 1 && record["pieces"] == exhausted_.begin()->second.size()) {
    const char* stage = deterministic_stage(number_in(record, "colorings", std::uint64_t{1}));
    take_fields(record, {{"answer", "no"}, {"decided_by", stage}}, Merge::answer);
    record["upper"] = record.at("k").get<int>() - 1;
    record["covered"] = 1.0;
  } else if (record["pieces"] == pieces_ && !record.contains("decided_by")) {
    const std::size_t finished = exhausted_.empty() ? 0 : exhausted_.begin()->second.size();
    record["note"] =
        fmt::format("only {} of its {} pieces were searched to their end", finished, pieces_);
  }
}

Json PieceSum::record() const {
  Json record = sum_;
  const bool complete = record["pieces"] == pieces_;
  record["id"] = sum_.at("piece_of");
  record.merge_patch(sum_.value("whole", Json::object()));
  take_fields(record, Json::object(), Merge::dropped);
  record["pieces_summed"] = pieces_;

  if (complete && all_covered_) {
    const double space = record["space_log10"];
    record["covered"] = finished_log10_.is_null()
                            ? 0
                            : std::min(1.0, std::pow(10.0, finished_log10_.get<double>() - space));
  } else {
    // The size of a piece that left no count is not known.
    for (const char* key : {"space_log10", "covered"}) record.erase(key);
  }
  if (record.contains("trials")) add_rate_fields(record);
  if (!complete) {
    take_fields(record, Json::object(), Merge::upper);
    if (record.value("answer", Json()) == "no") {
      take_fields(record, {{"answer", "unknown"}}, Merge::answer);
    }
    if (record["status"] == "ok") record["status"] = "timeout";
    record["note"] =
        fmt::format("only {} of its {} pieces have run", pieces_, to_line(record["pieces"]));
  } else if (!record.contains("decided_by") && number_in(record, "bound_log10", 1.0) <= 0) {
    record["note"] =
        failure_note(number_in(record, "trials", std::uint64_t{0}), record["bound_log10"]);
  }
  if (sum_.contains("asked_pieces")) conclude_search(record);
  return record;
}

}  // namespace grundy
