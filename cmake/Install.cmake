include(CMakePackageConfigHelpers)

set(packaging ${PROJECT_SOURCE_DIR}/packaging)
set(cmake_destination ${CMAKE_INSTALL_LIBDIR}/cmake/mkec)

# The .pc files find the prefix from their own place, so an installation can be moved.
file(RELATIVE_PATH pc_to_libdir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH pc_to_includedir
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
function(mkec_install_pc pc_name pc_description pc_libraries)
  configure_file(${packaging}/mkec.pc.in ${pc_name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${pc_name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

set(libraries mkec_shared mkec_static)
set(unwanted_headers PATTERN exact.h EXCLUDE)
mkec_install_pc(mkec "Fully dynamic maximum k-edge colouring" "-lmkec -lm")
if(MKEC_BUILD_PROGRAM)
  list(APPEND libraries mkec_exact)
  set(unwanted_headers)
  # It calls functions that the shared libmkec hides.
  mkec_install_pc(mkec-exact "Exact maximum k-edge colouring"
    "-lmkec-exact \${libdir}/libmkec.a ${CADICAL_LIBRARY} -lstdc++ ${GLPK_LIBRARY} -lm")
endif()

install(TARGETS ${libraries} EXPORT mkec INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY algorithms/include/mkec TYPE INCLUDE ${unwanted_headers})
install(EXPORT mkec NAMESPACE mkec:: FILE mkecConfig.cmake DESTINATION ${cmake_destination})
write_basic_package_version_file(mkecConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/mkecConfigVersion.cmake DESTINATION ${cmake_destination})
install(FILES LICENSE CITATION.cff TYPE DOC)

if(NOT MKEC_BUILD_PROGRAM)
  return()
endif()

# The component "program" is all that it needs to run, and what the Python package takes along.
set(resources ${CMAKE_INSTALL_DATADIR}/mkec)
install(TARGETS mkec_program mkec-check RUNTIME COMPONENT program)
install(DIRECTORY suites plots generators/data DESTINATION ${resources} COMPONENT program
  PATTERN __pycache__ EXCLUDE)
install(FILES results/reference/benchmark.h5 results/reference/benchmark-published.h5
  DESTINATION ${resources}/results/reference COMPONENT program)
install(DIRECTORY examples DESTINATION ${resources}
  PATTERN build EXCLUDE PATTERN __pycache__ EXCLUDE)
install(DIRECTORY docs TYPE DOC PATTERN __pycache__ EXCLUDE)
install(FILES README.md TYPE DOC)
install(FILES packaging/mkec.bash RENAME mkec
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
configure_file(${packaging}/mkec-check.1.in mkec-check.1 @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/mkec-check.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT mkec.1
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:mkec_program> -DVERSION=${PROJECT_VERSION}
      -DTEMPLATE=${packaging}/mkec.1.in -DPAGE=mkec.1 -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake
    DEPENDS mkec_program ${packaging}/mkec.1.in ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake VERBATIM)
  add_custom_target(mkec_man_page ALL DEPENDS mkec.1)
  install(FILES ${PROJECT_BINARY_DIR}/mkec.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The mkec authors" CACHE STRING "The maintainer named in the .deb")
set(CPACK_PACKAGE_DESCRIPTION "The mkec program with its suites, data and plot scripts, and the C \
library\nlibmkec with its headers, CMake package and pkg-config file.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-qt | gnuplot-x11, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, libcadical-dev, libglpk-dev, slurm-client")
include(CPack)
