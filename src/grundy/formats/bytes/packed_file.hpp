#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "grundy/formats/bytes/byte_stream.hpp"

namespace grundy {

// Gives the position of the file to read among an archive's files, or throws.
using ChooseFile = std::function<std::size_t(std::span<const std::string> names)>;

// A file's content without its compression. Of a zip or tar archive, that of the chosen file.
// `path` and `before_waiting` are open_file's. Throws ByteError for damage, and past `max_bytes`.
ByteStream open_unpacked(const std::string& path, std::uint64_t max_bytes,
                         const std::function<void()>& before_waiting, const ChooseFile& choose);

}  // namespace grundy
