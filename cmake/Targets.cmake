# Gives TARGET the project's compiler settings and the sources that match the patterns.
function(grundy_sources target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
  target_sources(${target} PRIVATE ${sources})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF UNITY_BUILD ${GRUNDY_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    if(source MATCHES "_simd\\.cpp$")
      # Highway includes this file once for each instruction set, so it joins no unity group. Its
      # short loops must be unrolled for the planes to stay in registers.
      set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS $<$<NOT:$<CONFIG:Debug>>:-O3>)
    else()
      # A folder of the library is one unit with its subfolders, and so is each program.
      file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
      set(group all)
      if(path MATCHES "^src/grundy/([^/]+)/")
        set(group ${CMAKE_MATCH_1})
      endif()
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# A static library of the sources that match the patterns. It can be part of the Python module.
function(grundy_library target)
  add_library(${target} STATIC)
  grundy_sources(${target} ${ARGN})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
endfunction()
