#pragma once

#include <cstdint>

#include "grundy/formats/bytes/byte_stream.hpp"

namespace grundy {

// The content of a gzip, bzip2, xz or zstd stream, known by its first bytes; any other stream as
// it is. Throws ByteError for damage, and past `max_bytes`.
ByteStream decompressed(ByteStream bytes, std::uint64_t max_bytes);

}  // namespace grundy
