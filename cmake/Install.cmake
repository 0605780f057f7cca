include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
include(${CMAKE_CURRENT_LIST_DIR}/Data.cmake)

install(TARGETS grundy_cli grundy_check RUNTIME DESTINATION bin)
grundy_install_data(share ${CMAKE_INSTALL_DOCDIR})

# Every installed header is a promise to later releases.
foreach(header grundy.hpp certificate/problem.hpp certificate/replay.hpp graph/graph.hpp
               support/input_error.hpp)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES src/grundy/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/grundy/${folder})
endforeach()

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/grundy)
install(TARGETS ${GRUNDY_LIBRARIES} EXPORT grundyTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT grundyTargets NAMESPACE grundy:: DESTINATION ${package})
write_basic_package_version_file(grundyConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/grundyConfig.cmake cmake/Dependencies.cmake
              ${PROJECT_BINARY_DIR}/grundyConfigVersion.cmake DESTINATION ${package})

set(CPACK_GENERATOR TGZ)
if(EXISTS /etc/debian_version AND NOT DEFINED ENV{CONDA_BUILD_SYSROOT})
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The grundy contributors")
set(CPACK_PACKAGE_VENDOR "The grundy contributors")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "python3-matplotlib, python3-pandas, python3-scipy, python3-jinja2, graphviz")
# For programs that link the library.
string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS libtbb-dev libhwy-dev libfmt-dev libcadical-dev
  libpugixml-dev libxxhash-dev zlib1g-dev libzstd-dev libarchive-dev libsimdjson-dev libnauty-dev)
include(CPack)
