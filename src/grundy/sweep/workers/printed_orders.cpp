#include "grundy/sweep/workers/printed_orders.hpp"

#include <utility>

#include <fmt/format.h>

#include "grundy/certificate/replay.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/numbers.hpp"

namespace grundy {

PrintedOrders::PrintedOrders(const Graph& graph, Problem problem, Vertex first,
                             std::function<void(std::string_view)> on_comment)
    : graph_(graph),
      problem_(problem),
      first_(first),
      on_comment_(std::move(on_comment)),
      seen_(graph.n()) {
  if (graph.n() == 0) colors_ = 0;
}

void PrintedOrders::refuse(const std::string& cause) const {
  throw InputError(fmt::format("line {} of the solver's output: {}", line_, cause));
}

void PrintedOrders::add(std::string_view text) {
  constexpr std::string_view kSeparators = " \t\r\n,[]\"'#";
  constexpr std::size_t kLongestWord = 40;
  constexpr std::size_t kLongestComment = 1 << 16;
  for (const char letter : text) {
    if (in_comment_) {
      if (letter != '\n' && comment_.size() < kLongestComment) comment_ += letter;
    } else if (kSeparators.find(letter) == std::string_view::npos) {
      word_ += letter == '\0' ? '?' : letter;  // a message would end at a NUL
      if (word_.size() == kLongestWord) end_word();
    } else {
      end_word();
      in_comment_ = in_comment_ || letter == '#';
    }
    if (letter == '\n') {
      end_comment();
      ++line_;
    }
  }
}

void PrintedOrders::end_word() {
  const std::string word = std::exchange(word_, "");
  if (word == "c") in_comment_ = true;
  if (word.empty() || in_comment_) return;
  const auto number = parse_count(word);
  if (!number) refuse(fmt::format("'{}' is no vertex number; start other lines with '#'", word));
  if (*number < first_ || *number - first_ >= graph_.n()) {
    refuse(fmt::format("there is no vertex {}; the {} vertices count from {}", word, graph_.n(),
                       first_));
  }
  const auto vertex = static_cast<Vertex>(*number - first_);
  if (seen_[vertex]) refuse(fmt::format("vertex {} comes twice in one order", word));
  seen_[vertex] = true;
  order_.push_back(vertex);
  if (order_.size() < graph_.n()) return;

  const int colors = replay(graph_, order_, problem_);
  if (colors > colors_) {
    colors_ = colors;
    best_ = order_;
  }
  order_.clear();
  seen_.assign(graph_.n(), false);
}

void PrintedOrders::end_comment() {
  if (std::exchange(in_comment_, false)) on_comment_(std::exchange(comment_, ""));
}

void PrintedOrders::cut_off() {
  try {
    finish();
  } catch (const InputError&) {
    // Half a number or half an order is what stopping a solver gives.
  }
}

void PrintedOrders::finish() {
  end_word();
  end_comment();
  if (order_.empty()) return;
  throw InputError(
      fmt::format("the solver's order has only {} of the {} vertices", order_.size(), graph_.n()));
}

}  // namespace grundy
