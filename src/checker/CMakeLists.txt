# The checker depends on the standard library alone, so that citing a bound takes no other trust.
grundy_library(grundy_checker checker.cpp)

add_executable(grundy_check)
grundy_sources(grundy_check main.cpp)
target_link_libraries(grundy_check PRIVATE grundy_checker)
set_target_properties(grundy_check PROPERTIES
  OUTPUT_NAME grundy-check RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
