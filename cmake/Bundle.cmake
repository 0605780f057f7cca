# Run by CPack on the staged files. A tarball has no package manager behind it, so it carries the
# program's libraries, all but the C and C++ runtimes, and their licences.
if(NOT CPACK_GENERATOR STREQUAL TGZ)
  return()
endif()
cmake_policy(VERSION 3.22...4.5)

set(prefix ${CPACK_TEMPORARY_DIRECTORY})
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES ${prefix}/bin/grundy RESOLVED_DEPENDENCIES_VAR libraries
  PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")
file(MAKE_DIRECTORY ${prefix}/lib/grundy)
foreach(library IN LISTS libraries)
  cmake_path(GET library FILENAME name)
  file(COPY_FILE ${library} ${prefix}/lib/grundy/${name})
endforeach()
execute_process(COMMAND ${CMAKE_CURRENT_LIST_DIR}/../scripts/licences
  ${prefix}/share/doc/grundy/licences ${libraries} ${CPACK_GRUNDY_COMPILED_IN}
  COMMAND_ERROR_IS_FATAL ANY)
