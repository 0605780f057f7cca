find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(CLI11 REQUIRED)

add_library(grundy_testing STATIC)
grundy_sources(grundy_testing testing/*.cpp)
target_include_directories(grundy_testing PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(grundy_testing PUBLIC grundy_algorithms Catch2::Catch2WithMain rapidcheck)

include(${PROJECT_SOURCE_DIR}/cmake/Sanitized.cmake)
# For the end-to-end tests of the readers and the checker.
grundy_link_sanitized(grundy_cli)
grundy_link_sanitized(grundy_check)

# Without frame pointers, the longer stacks that AddressSanitizer would keep for each allocation are
# noise, and storing them makes a test ten times slower.
set(environment RC_PARAMS=seed=1 ASAN_OPTIONS=malloc_context_size=2 UBSAN_OPTIONS=print_stacktrace=1)

function(grundy_test name)
  add_test(NAME ${name} COMMAND test_${name} --warn NoAssertions ${ARGN}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT "${environment}")
endfunction()

# One program for each folder. It links the algorithms alone, unless it is named here.
set(library_of_proof grundy_checker)
set(library_of_formats grundy_formats)
set(library_of_catalog grundy_sweeps)
set(library_of_census grundy_sweeps)
set(library_of_generators grundy_sweeps)
set(library_of_sweep grundy_sweeps)

file(GLOB files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */*_test.cpp)
list(TRANSFORM files REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  add_executable(test_${folder})
  grundy_sources(test_${folder} ${folder}/*.cpp)
  if(folder STREQUAL checker)
    # Like the checker, its tests share nothing with the library. They do their own brute force.
    target_include_directories(test_checker PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_link_libraries(test_checker PRIVATE grundy_checker Catch2::Catch2WithMain Threads::Threads)
    target_compile_options(test_checker PRIVATE -O1)
  else()
    target_link_libraries(test_${folder} PRIVATE grundy_testing ${library_of_${folder}})
    # The assertion macros are slow to optimise, and the work is in the library.
    target_compile_options(test_${folder} PRIVATE -O0)
  endif()
  grundy_test(${folder})
  if(NOT folder STREQUAL sweep)
    grundy_link_sanitized(test_${folder})
    grundy_test(${folder}_sanitized "~[unsanitized]" CONFIGURATIONS sanitized)
  endif()
endforeach()
