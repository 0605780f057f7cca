#pragma once

#include <string>

#include "grundy/formats/bytes/byte_stream.hpp"

namespace grundy {

// Valid UTF-8 whose lines end in '\n', without byte-order marks or DOS end-of-file marks.
// A byte that is no UTF-8 is read as windows-1252 and sets `guessed`, which must outlive the
// stream. Each byte is judged alone, so a name is read alike wherever it stands.
// Throws ByteError at a zero byte.
ByteStream clean_text(ByteStream bytes, bool& guessed);

bool is_utf8(std::string_view text);

void append_utf8(std::string& text, char32_t code);

}  // namespace grundy
