// A table of numbers, with or without labels. An entry other than zero is an edge.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "grundy/formats/text/words.hpp"

namespace grundy {

// A number, and no address or date such as "10.0.0.1".
bool is_matrix_value(std::string_view cell);

struct MatrixTraits {
  bool even = true;        // all rows are as wide
  bool bits = true;        // only 0 and 1
  bool hollow = true;      // zeros on the diagonal
  bool symmetric = true;   // and the diagonal has one value
  bool triangular = true;  // zeros on one side of it
  bool sparse = false;     // a quarter zeros in the first column, in the second and in the rest
  bool counts_up = false;  // the first row is 0, 1, 2, ..., as labels would be
};

class Matrix {
 public:
  struct Entry {
    std::size_t row;
    std::size_t column;
    std::size_t value;  // a hash of its text
  };

  // Gives a cell that is no number, if there is one. `width` counts empty cells at the end too.
  std::optional<std::string_view> add_row(std::span<const std::string_view> cells,
                                          std::size_t width);

  std::size_t height() const { return rows_.size(); }
  std::size_t width() const { return width_; }

  // Or one triangle of a square, with its diagonal of zeros.
  bool is_square() const { return has_width(height()) || is_lower() || is_upper(); }

  bool has_width(std::size_t columns) const;
  bool is_upper() const;

  // Whether rows and columns could be the same vertices.
  bool labels_agree() const;

  MatrixTraits traits() const;

  bool has_row_labels = false;
  bool packed = false;  // rows such as "0110"
  bool weighted = false;
  std::size_t missing = 0;  // cells such as "NA" off the diagonal
  std::size_t words = 0;    // cells that are no values at all
  std::vector<std::string> row_labels;
  std::vector<std::string> column_labels;
  std::vector<Entry> entries;  // other than zero, row by row

 private:
  struct RowSize {
    std::size_t filled;
    std::size_t width;
  };

  bool is_lower() const;

  std::vector<RowSize> rows_;
  std::size_t width_ = 0;
};

}  // namespace grundy
