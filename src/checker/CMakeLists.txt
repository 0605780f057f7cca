# The checker depends on the standard library alone, so that citing a bound takes no other trust.
add_library(grundy_checker STATIC)
grundy_sources(grundy_checker checker.cpp)
set_target_properties(grundy_checker PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(grundy_checker PRIVATE -fno-semantic-interposition)
target_include_directories(grundy_checker PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)

add_executable(grundy_check)
grundy_sources(grundy_check main.cpp)
target_link_libraries(grundy_check PRIVATE grundy_checker)
set_target_properties(grundy_check PROPERTIES
  OUTPUT_NAME grundy-check RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
