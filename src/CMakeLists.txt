find_package(nlohmann_json 3.9 REQUIRED)
find_package(CLI11 REQUIRED)
find_path(GRUNDY_BOOST_INCLUDE_DIR boost/math/special_functions/beta.hpp REQUIRED)
find_path(GRUNDY_CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_path(GRUNDY_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

add_library(grundy STATIC)
add_library(grundy::grundy ALIAS grundy)
target_link_libraries(grundy PRIVATE grundy_checker)
grundy_sources(grundy grundy/*.cpp)
set_target_properties(grundy PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(grundy PRIVATE -fno-semantic-interposition)
target_include_directories(grundy PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_include_directories(grundy SYSTEM PRIVATE
  ${GRUNDY_BOOST_INCLUDE_DIR} ${GRUNDY_CADICAL_INCLUDE_DIR} ${GRUNDY_XXHASH_INCLUDE_DIR})
target_link_libraries(grundy PRIVATE
  Threads::Threads TBB::tbb fmt::fmt hwy::hwy ZLIB::ZLIB LibArchive::LibArchive pugixml::pugixml
  grundy::cadical grundy::xxhash $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# The library with what its uninstalled headers need: for the program, tests and benchmarks.
add_library(grundy_internal INTERFACE)
target_link_libraries(grundy_internal INTERFACE
  grundy fmt::fmt hwy::hwy TBB::tbb nlohmann_json::nlohmann_json)

add_executable(grundy_cli)
grundy_sources(grundy_cli cli/*.cpp)
target_link_libraries(grundy_cli PRIVATE grundy_internal CLI11::CLI11)
set_target_properties(grundy_cli PROPERTIES
  OUTPUT_NAME grundy RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Whoever has the program can write proofs, and needs their checker.
add_dependencies(grundy_cli grundy_check)

# Written at build time, so that a manifest names the commit that was really built.
set(build_info ${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp)
add_custom_target(grundy_build_info
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${build_info}
          -DVERSION=${PROJECT_VERSION}
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
          -P ${PROJECT_SOURCE_DIR}/cmake/BuildInfo.cmake
  BYPRODUCTS ${build_info} VERBATIM)
target_sources(grundy PRIVATE ${build_info})
add_dependencies(grundy grundy_build_info)
