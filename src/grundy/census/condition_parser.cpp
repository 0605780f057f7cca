// Recursive descent, with Python's precedence.
#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/census/condition.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy::census {
namespace {

class ConditionParser {
 public:
  explicit ConditionParser(std::string_view text) : text_(text) { advance(); }

  Condition parse() && {
    truth(disjunction());
    if (!token_.empty()) unexpected("an operator, 'and' or 'or'");
    return std::move(nodes_);
  }

 private:
  using Kind = ConditionNode::Kind;

  // It bounds the depth of the recursion, here and in the evaluation.
  static constexpr int kMostTokens = 1000;

  struct Parsed {
    std::size_t node;
    std::size_t start;  // in the text
  };

  Parsed disjunction() {
    Parsed left = conjunction();
    while (is_at({"or"})) {
      const std::size_t first = truth(left);
      advance();
      left = add({Kind::either, first, truth(conjunction())}, left.start);
    }
    return left;
  }

  Parsed conjunction() {
    Parsed left = negation();
    while (is_at({"and"})) {
      const std::size_t first = truth(left);
      advance();
      left = add({Kind::both, first, truth(negation())}, left.start);
    }
    return left;
  }

  Parsed negation() {
    const std::size_t start = start_;
    return take("not") ? add({Kind::negation, truth(negation())}, start) : comparisons();
  }

  // a < b <= c means a < b and b <= c.
  Parsed comparisons() {
    Parsed left = sum();
    Parsed whole = left;
    for (bool first = true; is_at({"<", ">", "<=", ">=", "==", "=", "!="}); first = false) {
      const std::string_view sign = advance();
      const Parsed right = sum();
      ConditionNode node{Kind::less, number(left), number(right)};
      if (sign == ">" || sign == "<=") std::swap(node.left, node.right);
      if (sign[0] == '=' || sign[0] == '!') node.kind = Kind::equal;
      Parsed link = add(node, whole.start);
      if (sign == "<=" || sign == ">=" || sign == "!=")
        link = add({Kind::negation, link.node}, whole.start);
      whole = first ? link : add({Kind::both, whole.node, link.node}, whole.start);
      left = right;
    }
    return whole;
  }

  Parsed sum() {
    Parsed left = product();
    while (is_at({"+", "-"})) {
      Operation* operation = advance() == "+" ? sum_of : difference_of;
      left = apply(operation, left, product());
    }
    return left;
  }

  Parsed product() {
    Parsed left = factor();
    while (is_at({"*", "/", "//", "%"})) {
      const std::string_view sign = advance();
      Operation* operation = sign == "*"    ? product_of
                             : sign == "/"  ? quotient_of
                             : sign == "//" ? floor_quotient_of
                                            : remainder_of;
      left = apply(operation, left, factor());
    }
    return left;
  }

  Parsed factor() {
    const std::size_t start = start_;
    if (take("-")) {
      const Parsed zero = add({}, start);
      return apply(difference_of, zero, factor());
    }
    const Parsed base = atom();
    return take("^") || take("**") ? apply(power_of, base, factor()) : base;
  }

  Parsed atom() {
    const std::size_t start = start_;
    if (take("(")) {
      const Parsed inner = disjunction();
      expect(")");
      return {inner.node, start};
    }
    if (is_at({"min", "max"})) {
      Operation* operation = advance() == "min" ? minimum_of : maximum_of;
      expect("(");
      Parsed result = sum();
      expect(",");
      do result = apply(operation, result, sum());
      while (take(","));
      expect(")");
      return {result.node, start};
    }
    if (take("inf")) return add({.number = kInfinity}, start);
    if (const auto invariant = find_invariant(token_)) {
      advance();
      return add({Kind::invariant, *invariant}, start);
    }
    if (token_.empty() || token_[0] < '0' || token_[0] > '9')
      unexpected("a number or an invariant");
    std::int64_t value = 0;
    const char* end = token_.data() + token_.size();
    const auto read = std::from_chars(token_.data(), end, value);
    if (read.ec != std::errc() || read.ptr != end) {
      fail(start,
           fmt::format("'{}' is no whole number below 2^63; write 2.5 as 5 / 2, and 2n as 2 * n",
                       token_));
    }
    advance();
    return add({.number = {value}}, start);
  }

  Parsed add(const ConditionNode& node, std::size_t start) {
    nodes_.push_back(node);
    return {nodes_.size() - 1, start};
  }

  Parsed apply(Operation* operation, Parsed left, Parsed right) {
    return add({Kind::arithmetic, number(left), number(right), operation}, left.start);
  }

  bool is_number(Parsed parsed) const { return nodes_[parsed.node].kind <= Kind::arithmetic; }

  std::size_t number(Parsed parsed) const {
    if (!is_number(parsed)) fail(parsed.start, "expected a number, found a comparison");
    return parsed.node;
  }

  std::size_t truth(Parsed parsed) const {
    if (!is_number(parsed)) return parsed.node;
    if (!token_.empty() && !is_at({"and", "or", ")"})) unexpected("an operator");
    const ConditionNode& node = nodes_[parsed.node];
    if (node.kind == Kind::invariant && node.left == find_invariant("connected"))
      fail(parsed.start, "'connected' is the number Γc; a connected graph has components == 1");
    fail(parsed.start, "expected a comparison, such as 'grundy > 3', found only a number");
  }

  static bool is_in_word(char c) {
    const auto byte = static_cast<unsigned char>(c);
    return std::isalnum(byte) != 0 || c == '_' || c == '.' || byte >= 0x80;
  }

  // Moves to the next token, which is empty at the end. Gives the one before.
  std::string_view advance() {
    start_ = std::min(text_.find_first_not_of(" \t\r\n", start_ + token_.size()), text_.size());
    if (++tokens_ > kMostTokens) fail(start_, "the condition is too long");
    const std::string_view rest = text_.substr(start_);
    std::size_t size = std::ranges::find_if_not(rest, is_in_word) - rest.begin();
    for (const char* pair : {"<=", ">=", "==", "!=", "//", "**", "&&", "||"}) {
      if (rest.starts_with(pair)) size = 2;
    }
    return std::exchange(token_, rest.substr(0, std::max<std::size_t>(size, 1)));
  }

  bool is_at(std::initializer_list<std::string_view> tokens) const {
    return std::ranges::count(tokens, token_) > 0;
  }

  bool take(std::string_view token) {
    if (token_ != token) return false;
    advance();
    return true;
  }

  void expect(std::string_view token) {
    if (!take(token)) unexpected(fmt::format("'{}'", token));
  }

  [[noreturn]] void unexpected(std::string_view expected) const {
    const auto names = invariant_names();
    std::string hint = suggest(token_, names);
    hint = hint.starts_with("did you") ? " (" + hint + ")" : "";
    fail(start_, fmt::format("expected {}, found {}{}", expected,
                             token_.empty() ? "the end" : fmt::format("'{}'", token_),
                             find_invariant(token_) || token_.size() < 3 ? "" : hint));
  }

  [[noreturn]] void fail(std::size_t place, std::string_view cause) const {
    std::string shown(text_);
    std::ranges::replace_if(
        shown, [](char c) { return c == '\t' || c == '\r' || c == '\n'; }, ' ');
    throw InputError(fmt::format(
        "column {}: {}\n  {}\n  {:>{}}\nThe known words are {}, inf, min, max, and, or, not.",
        place + 1, cause, shown, "^", place + 1, fmt::join(invariant_names(), ", ")));
  }

  std::string_view text_;
  std::string_view token_;
  std::size_t start_ = 0;
  int tokens_ = 0;
  Condition nodes_;
};

}  // namespace

Condition parse_condition(std::string_view text) { return ConditionParser(text).parse(); }

}  // namespace grundy::census
