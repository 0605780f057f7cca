#pragma once

#include <cstdint>

#include "grundy/formats/bytes/byte_stream.hpp"

namespace grundy {

// The content of a gzip or xz stream, known by its first bytes; any other stream as it is.
// Throws ByteError for damage, for other kinds of archive, and past `max_bytes`.
ByteStream unpacked(ByteStream bytes, std::uint64_t max_bytes);

}  // namespace grundy
