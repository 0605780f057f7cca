# The libraries that grundy::grundy links. The installed package reads this file too.
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)  # part of glibc, but conda-forge has a library and header of its own
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(ZLIB REQUIRED)
find_package(LibArchive REQUIRED)
find_package(pugixml REQUIRED)
find_package(simdjson REQUIRED)

# The names in zstd's CMake package differ between versions.
find_library(GRUNDY_ZSTD_LIBRARY zstd REQUIRED)
if(NOT TARGET grundy::zstd)
  add_library(grundy::zstd UNKNOWN IMPORTED GLOBAL)
  set_target_properties(grundy::zstd PROPERTIES IMPORTED_LOCATION ${GRUNDY_ZSTD_LIBRARY})
endif()

# These three ship no CMake package.
find_library(GRUNDY_CADICAL_LIBRARY cadical REQUIRED)
find_library(GRUNDY_XXHASH_LIBRARY xxhash REQUIRED)
find_library(GRUNDY_NAUTY_LIBRARY nauty REQUIRED)
if(NOT TARGET grundy::cadical)
  add_library(grundy::cadical UNKNOWN IMPORTED GLOBAL)
  set_target_properties(grundy::cadical PROPERTIES IMPORTED_LOCATION ${GRUNDY_CADICAL_LIBRARY})
  add_library(grundy::xxhash UNKNOWN IMPORTED GLOBAL)
  set_target_properties(grundy::xxhash PROPERTIES IMPORTED_LOCATION ${GRUNDY_XXHASH_LIBRARY})
  add_library(grundy::nauty UNKNOWN IMPORTED GLOBAL)
  set_target_properties(grundy::nauty PROPERTIES IMPORTED_LOCATION ${GRUNDY_NAUTY_LIBRARY})
endif()
