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

// What stands above and beside the numbers. Every matrix of a file has the same.
struct MatrixFrame {
  std::size_t titles = 0;  // rows, such as one with the size
  bool header = false;
  bool corner = false;  // the header has a cell above the rows' labels
  bool row_labels = false;
  bool packed = false;  // rows such as "0110"
};

class Matrix {
 public:
  struct Entry {
    std::size_t row;
    std::size_t column;
    std::size_t value;  // a hash of its text
  };

  explicit Matrix(const MatrixFrame& frame) : frame_(frame) {}

  // Takes the rows of the frame too. Gives a cell that is no number, if there is one. `width`
  // counts empty cells at the end too.
  std::optional<std::string_view> add_row(std::span<const std::string_view> cells,
                                          std::size_t width);

  bool is_empty() const { return rows_seen_ == 0; }
  bool ends_at_blank() const { return height() > 0 && has_width(height()); }

  std::size_t height() const { return rows_.size(); }
  std::size_t width() const { return width_; }

  // Or one triangle of a square, with its diagonal of zeros.
  bool is_square() const { return has_width(height()) || is_lower() || is_upper(); }

  bool has_width(std::size_t columns) const;
  bool is_upper() const;

  struct Pattern {
    bool hollow = false;     // the diagonal has only zeros
    bool symmetric = false;  // with one value on the diagonal, unless all are 0 or 1
    bool one_sided = false;  // the entries are all above the diagonal, or all below it
  };
  Pattern pattern() const;

  // Whether rows and columns could be the same vertices.
  bool labels_agree() const;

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

  MatrixFrame frame_;
  std::size_t rows_seen_ = 0;
  std::vector<RowSize> rows_;
  std::size_t width_ = 0;
};

}  // namespace grundy
