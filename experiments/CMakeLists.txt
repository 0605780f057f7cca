find_package(benchmark REQUIRED)

# experiments/NAME_bench.cpp becomes build/experiments/NAME_bench; all link baselines/.
add_library(grundy_baselines STATIC EXCLUDE_FROM_ALL)
grundy_sources(grundy_baselines baselines/*.cpp)
target_include_directories(grundy_baselines PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(grundy_baselines PUBLIC grundy grundy_sweeps grundy::cadical)

add_custom_target(experiments)
file(GLOB programs CONFIGURE_DEPENDS *_bench.cpp)
foreach(program IN LISTS programs)
  cmake_path(GET program STEM name)
  add_executable(${name} EXCLUDE_FROM_ALL)
  grundy_sources(${name} ${program})
  target_link_libraries(${name} PRIVATE grundy_baselines benchmark::benchmark_main)
  add_dependencies(experiments ${name})
endforeach()
