#pragma once

#include <functional>
#include <string>

namespace grundy {

// A whole text file as valid UTF-8 with '\n' line ends, whatever its byte-order mark, encoding
// and packing. The path "-" is standard input. Throws InputError, naming the file. `warn`, if
// given, is told where the encoding had to be guessed.
std::string read_text_file(const std::string& path,
                           const std::function<void(const std::string&)>& warn = {});

}  // namespace grundy
