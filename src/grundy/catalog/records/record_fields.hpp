// The one table of a record's fields. docs/records.md shows it, and a test keeps the two equal.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/json.hpp"

namespace grundy {

// Fields that share a type, a rule and a description.
struct FieldRow {
  enum class Type : std::uint8_t { option, text, integer, number, boolean, list, object };

  // How the pieces of a split run give the field of the whole.
  enum class Merge : std::uint8_t {
    first,    // the pieces agree, so the first that has it gives it
    sum,      // counts and times
    log_sum,  // the log10 of a count
    largest,
    names,  // each different text, with "; " between them

    // These go together, from one record. A later attempt keeps the first two groups likewise.
    lower,   // from the first piece that says yes, or else the one with the highest bound
    upper,   // from the piece with the highest bound, and only if every piece has one
    answer,  // from the first piece that says yes, or else the first that does not say no
    status,  // from the piece that ended worst

    derived,  // worked out again from the merged fields
    dropped,  // true of one piece only
  };

  // Where a sweep has the field from, if not from the run.
  enum class Source : std::uint8_t { run, plan, own_solver };

  // "families.sampled" is a member of `families`, and "phases.*" any member of `phases`.
  std::vector<std::string> keys;
  Type type;
  Merge merge;
  std::string_view help;
  Source source = Source::run;
};

std::span<const FieldRow> field_table();

// Null for a field that this release does not write.
const FieldRow* find_field(std::string_view key);

// Throws std::logic_error for a field that the table lacks, or gives another type. Every record
// passes this before it is written; stored records do not.
void check_fields(const Json& record);

// The members of a record that have this rule, or this source.
Json fields_of(const Json& record, FieldRow::Merge merge);
Json fields_of(const Json& record, FieldRow::Source source);

// Replaces the fields of `record` that have this rule by those of `other`.
void take_fields(Json& record, const Json& other, FieldRow::Merge merge);

// The values of `status`.
std::string_view status_text(Status status);
std::optional<Status> find_status(std::string_view text);

}  // namespace grundy
