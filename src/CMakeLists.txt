find_package(nlohmann_json 3.9 REQUIRED)
find_package(CLI11 REQUIRED)
find_path(GRUNDY_BOOST_INCLUDE_DIR boost/math/special_functions/beta.hpp REQUIRED)
find_path(GRUNDY_CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_path(GRUNDY_NAUTY_INCLUDE_DIR nauty/nauty.h REQUIRED)
find_path(GRUNDY_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

# Three libraries, each of which links only those before it. A folder's tests link its library
# alone, so a call that goes upward fails to link.
set(format_folders grundy/formats/*.cpp)
set(sweep_folders grundy/catalog/*.cpp grundy/census/*.cpp grundy/sweep/*.cpp)
file(GLOB algorithm_folders RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS grundy/*)
list(FILTER algorithm_folders EXCLUDE REGEX "[.]")
list(TRANSFORM algorithm_folders APPEND /*.cpp)
list(REMOVE_ITEM algorithm_folders ${format_folders} ${sweep_folders})

grundy_library(grundy_algorithms ${algorithm_folders})
target_include_directories(grundy_algorithms SYSTEM PRIVATE
  ${GRUNDY_CADICAL_INCLUDE_DIR} ${GRUNDY_NAUTY_INCLUDE_DIR})
target_link_libraries(grundy_algorithms
  PUBLIC TBB::tbb fmt::fmt hwy::hwy
  PRIVATE Threads::Threads ${CMAKE_DL_LIBS} grundy::cadical grundy::nauty)

grundy_library(grundy_formats ${format_folders})
target_link_libraries(grundy_formats PRIVATE Iconv::Iconv)
target_include_directories(grundy_formats SYSTEM PRIVATE ${GRUNDY_BOOST_INCLUDE_DIR})
target_link_libraries(grundy_formats
  PUBLIC grundy_algorithms $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
  PRIVATE ZLIB::ZLIB grundy::zstd LibArchive::LibArchive pugixml::pugixml)

grundy_library(grundy_sweeps ${sweep_folders})
target_include_directories(grundy_sweeps SYSTEM PRIVATE
  ${GRUNDY_BOOST_INCLUDE_DIR} ${GRUNDY_XXHASH_INCLUDE_DIR})
target_link_libraries(grundy_sweeps
  PUBLIC grundy_formats
  PRIVATE grundy_checker grundy::xxhash simdjson::simdjson)

# The installed interface, which passes on nothing of what the internal headers need.
grundy_library(grundy grundy/grundy.cpp)
add_library(grundy::grundy ALIAS grundy)
target_link_libraries(grundy PRIVATE grundy_sweeps)

add_executable(grundy_cli)
grundy_sources(grundy_cli cli/*.cpp)
target_link_libraries(grundy_cli PRIVATE grundy_sweeps CLI11::CLI11)
set_target_properties(grundy_cli PROPERTIES
  OUTPUT_NAME grundy RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Building the program builds all that is installed with it.
add_dependencies(grundy_cli grundy_check grundy)

# Written at build time, so that a manifest names the commit that was really built.
set(build_info ${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp)
add_custom_target(grundy_build_info
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${build_info}
          -DVERSION=${PROJECT_VERSION}
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
          -P ${PROJECT_SOURCE_DIR}/cmake/BuildInfo.cmake
  BYPRODUCTS ${build_info} VERBATIM)
target_sources(grundy_sweeps PRIVATE ${build_info})
add_dependencies(grundy_sweeps grundy_build_info)
