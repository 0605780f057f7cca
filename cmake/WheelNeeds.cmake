# Names all packages that pip's build lacks, where CMake would stop at the first. It comes before
# project(), which needs the compiler. pip brings CMake and Ninja itself.
execute_process(
  COMMAND bash -c [[
    source scripts/setup.sh
    grep -E '^build .*(header:|command:c\+\+)' scripts/packages.txt |
      while read -r _ package probe; do is_present "$probe" || printf ' %s' "$package"; done
  ]]
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} OUTPUT_VARIABLE missing)
if(NOT EXISTS "${Python_INCLUDE_DIR}/Python.h")
  string(APPEND missing " python3-dev")
endif()

# The compiler alone cannot see libraries that CMake will find under another prefix.
if(missing AND DEFINED ENV{CMAKE_PREFIX_PATH})
  message(WARNING "Unless CMAKE_PREFIX_PATH has them, these are missing:\n ${missing}")
elseif(missing)
  message(FATAL_ERROR "Install these first (by their Debian names):\n ${missing}\n"
    "For libraries elsewhere, set the environment variable CMAKE_PREFIX_PATH. "
    "A wheel from scripts/wheel needs none of them.")
endif()
