// Reed–Solomon splitters: a few functions from [0, n) to a small range, one of which separates
// any given pairs.
//
// An element's digits in base q are the coefficients of a polynomial over the field of prime
// order q, and function a evaluates it at a. Two polynomials of t digits agree at t - 1 points at
// most, so (t - 1) * pairs + 1 points leave one where all pairs differ. With t about log n, both
// the range and the number of functions are O(pairs * log n). A second stage does the same to that
// range, which brings it down to about the number of pairs.
#pragma once

#include <array>
#include <cstdint>
#include <functional>

namespace grundy {

class Splitter {
 public:
  struct Stage {
    std::uint32_t range = 0;
    std::uint32_t functions = 1;
    std::uint32_t digits = 1;  // with one digit it is the identity
  };

  // One function of the splitter.
  struct Function {
    std::uint32_t operator()(std::uint32_t element) const {
      return second(evaluate(stages[0], points[0], element));
    }
    std::uint32_t second(std::uint32_t value) const {
      return evaluate(stages[1], points[1], value);
    }

    std::array<Stage, 2> stages;
    std::array<std::uint32_t, 2> points;
  };

  // The values of a function's first stage at 0, 1, 2, ..., with hardly a division. While only an
  // element's lowest digit grows, the value grows by a fixed step.
  class FirstValues {
   public:
    explicit FirstValues(const Function& function);

    std::uint32_t next() {
      if (element_ == carry_at_) {
        value_ = evaluate(first_, point_, element_);
        carry_at_ += first_.range;
      } else {
        const std::uint32_t room = first_.range - step_;
        value_ = value_ >= room ? value_ - room : value_ + step_;
      }
      ++element_;
      return value_;
    }

   private:
    Stage first_;
    std::uint32_t point_;
    std::uint32_t step_ = 1;
    std::uint32_t element_ = 0;
    std::uint32_t carry_at_ = 0;  // the next element whose lowest digit is 0
    std::uint32_t value_ = 0;
  };

  explicit Splitter(std::uint32_t n = 0) : Splitter({n}, {n}) {}
  Splitter(Stage first, Stage second) : stages_{first, second} {}

  std::uint32_t range() const { return stages_[1].range; }
  std::uint64_t size() const { return std::uint64_t{stages_[0].functions} * stages_[1].functions; }

  Function operator[](std::uint64_t index) const {
    const auto first = static_cast<std::uint32_t>(index % stages_[0].functions);
    // The sum only makes both points change from one index to the next.
    const auto second =
        static_cast<std::uint32_t>((index / stages_[0].functions + first) % stages_[1].functions);
    return {stages_, {first, second}};
  }

 private:
  // By Horner's rule, with the lowest digit as the leading coefficient.
  static std::uint32_t evaluate(const Stage& stage, std::uint32_t point, std::uint32_t element) {
    if (stage.digits == 1) return element;
    std::uint32_t value = element % stage.range;
    for (std::uint32_t digit = 1; digit < stage.digits; ++digit) {
      element /= stage.range;
      // The higher digits still in `element` vanish modulo the range.
      const std::uint64_t sum = std::uint64_t{value} * point + element;
      // Dividing 32 bits is several times as fast on many processors.
      value = sum >> 32 == 0 ? static_cast<std::uint32_t>(sum) % stage.range
                             : static_cast<std::uint32_t>(sum % stage.range);
    }
    return value;
  }

  std::array<Stage, 2> stages_;
};

// The splitter, the identity included, that makes functions * (what is done on the range) least.
Splitter cheapest_splitter(std::uint32_t n, std::uint64_t pairs,
                           const std::function<double(std::uint32_t range)>& cost_log10);

}  // namespace grundy
