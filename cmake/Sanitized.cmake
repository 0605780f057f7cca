# AddressSanitizer and UndefinedBehaviorSanitizer at a small price. Only the algorithms, the formats
# and the checker are compiled a second time, and programs are linked again with those objects.
add_library(grundy_sanitized OBJECT EXCLUDE_FROM_ALL)
foreach(library grundy_algorithms grundy_formats grundy_checker)
  get_target_property(sources ${library} SOURCES)
  grundy_sources(grundy_sanitized ${sources})
  target_include_directories(grundy_sanitized PRIVATE
    $<TARGET_PROPERTY:${library},INCLUDE_DIRECTORIES>)
  target_compile_definitions(grundy_sanitized PRIVATE
    $<TARGET_PROPERTY:${library},COMPILE_DEFINITIONS>)
  list(FILTER sources INCLUDE REGEX "_simd\\.cpp$")
  # In place of -O3. The two instruction sets would repeat the same source on narrower vectors.
  set_property(SOURCE ${sources} PROPERTY COMPILE_OPTIONS
    "-DHWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4)")
endforeach()
# libstdc++'s assertions see an index beyond a vector's size but within its capacity.
target_compile_options(grundy_sanitized PRIVATE
  ${GRUNDY_SANITIZERS} -Og -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS)

add_custom_target(sanitized)

# Adds TARGET_sanitized to the target `sanitized`. Its file goes into with-sanitizers/.
function(grundy_link_sanitized target)
  # Of the copies of an inline function the linker keeps the first, so the sanitized ones lead.
  add_executable(${target}_sanitized EXCLUDE_FROM_ALL
    $<TARGET_OBJECTS:grundy_sanitized> $<TARGET_OBJECTS:${target}>)
  get_target_property(libraries ${target} LINK_LIBRARIES)
  target_link_libraries(${target}_sanitized PRIVATE ${libraries} grundy_formats)
  target_link_options(${target}_sanitized PRIVATE ${GRUNDY_SANITIZERS})
  set_target_properties(${target}_sanitized PROPERTIES LINKER_LANGUAGE CXX
    OUTPUT_NAME $<TARGET_FILE_BASE_NAME:${target}>
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/with-sanitizers)
  add_dependencies(sanitized ${target}_sanitized)
endfunction()
