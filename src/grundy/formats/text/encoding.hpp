// From text as it was saved to the one form that readers see.
#pragma once

#include <string>

#include "grundy/formats/bytes/byte_stream.hpp"

namespace grundy {

bool is_known_encoding(const std::string& name);

// The text in UTF-8, as far as its encoding is known: from a byte-order mark, else `encoding`,
// else the zero bytes of UTF-16 and UTF-32, else an XML declaration. Throws ByteError.
ByteStream transcoded(ByteStream bytes, const std::string& encoding);

}  // namespace grundy
