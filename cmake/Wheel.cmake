# The Python package's module, and all else that the wheel holds beside src/python/grundy.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module
             ${SKBUILD_SABI_COMPONENT})
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core STABLE_ABI NB_STATIC NOMINSIZE NB_SUPPRESS_WARNINGS NB_DOMAIN grundy)
grundy_sources(_core src/python/*.cpp)
target_link_libraries(_core PRIVATE grundy_sweeps grundy_checker)
# Another module in the process may have its own CaDiCaL.
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(_core PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
foreach(library nanobind-static nanobind-static-abi3)
  if(TARGET ${library})
    set_target_properties(${library} PROPERTIES UNITY_BUILD ${GRUNDY_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  endif()
endforeach()

set(stub ${PROJECT_BINARY_DIR}/__init__.pyi)
set(write_stub ${PROJECT_SOURCE_DIR}/src/python/write_stub.py)
add_custom_command(OUTPUT ${stub} DEPENDS _core ${write_stub} VERBATIM
  COMMAND Python::Interpreter ${write_stub} $<TARGET_FILE_DIR:_core> ${stub})
add_custom_target(grundy_stub ALL DEPENDS ${stub})

install(TARGETS _core LIBRARY DESTINATION grundy)
install(FILES ${stub} DESTINATION grundy)
install(FILES src/python/report_alias.py DESTINATION . RENAME grundy_report.py)

# The package's folder is a prefix as in Install.cmake, where program and scripts find each other.
install(PROGRAMS $<TARGET_FILE:grundy_cli> $<TARGET_FILE:grundy_check> DESTINATION grundy/bin)
include(${CMAKE_CURRENT_LIST_DIR}/Data.cmake)
grundy_install_data(grundy/share grundy/share/doc/grundy)

set(licenses ${SKBUILD_METADATA_DIR}/licenses/bundled)
set(compiled_in ${GRUNDY_ALSO_BUNDLED})
foreach(header archive.h cadical.hpp nauty/nauty.h boost/version.hpp nlohmann/json.hpp CLI/CLI.hpp)
  find_file(GRUNDY_FILE_${header} ${header} REQUIRED)
  list(APPEND compiled_in ${GRUNDY_FILE_${header}})
endforeach()
install(CODE "
  file(GET_RUNTIME_DEPENDENCIES EXECUTABLES [[$<TARGET_FILE:grundy_cli>]]
    RESOLVED_DEPENDENCIES_VAR files
    PRE_EXCLUDE_REGEXES ^ld-linux [[^lib(c|m|dl|rt|pthread|gcc_s|stdc..)[.]so]])
  list(APPEND files [[${compiled_in}]])
  execute_process(COMMAND [[${Python_EXECUTABLE}]] [[${PROJECT_SOURCE_DIR}/scripts/licences.py]]
    copy [[${licenses}]] \${files} COMMAND_ERROR_IS_FATAL ANY)")
file(GLOB nanobind_license ${NB_DIR}/../nanobind-*.dist-info/licenses/LICENSE ${NB_DIR}/LICENSE)
install(FILES ${nanobind_license} DESTINATION ${licenses} RENAME nanobind)
# nanobind's hash table states its licence at the head of its source alone.
set(robin_map ${NB_DIR}/ext/robin_map/include/tsl/robin_map.h)
if(EXISTS ${robin_map})
  file(READ ${robin_map} head LIMIT 4000)
  string(REGEX REPLACE "\\*/.*" "*/\n" head "${head}")
  file(WRITE ${PROJECT_BINARY_DIR}/robin-map "${head}")
  install(FILES ${PROJECT_BINARY_DIR}/robin-map DESTINATION ${licenses})
endif()
