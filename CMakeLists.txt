cmake_minimum_required(VERSION 3.16)

set_property(DIRECTORY PROPERTY CMAKE_CONFIGURE_DEPENDS algorithms/core/version.h)
file(STRINGS algorithms/core/version.h version REGEX "define MKEC_VERSION_TEXT")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(mkec VERSION ${version} LANGUAGES C
  DESCRIPTION "Benchmark suite and library for fully dynamic maximum k-edge colouring")

include(GNUInstallDirs)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(MKEC_BUILD_PROGRAM "Build the program; without it only libmkec is built" ${is_top_level})
option(MKEC_INSTALL "Make the rules for installing and packaging" ${is_top_level})

# conda's compilers need conda's libraries, also where the system has its own.
string(FIND "${CMAKE_C_COMPILER}" "$ENV{CONDA_PREFIX}/" position)
if(NOT "$ENV{CONDA_PREFIX}" STREQUAL "" AND position EQUAL 0)
  set(MKEC_CONDA_PREFIX "$ENV{CONDA_PREFIX}" CACHE INTERNAL "")
endif()
list(APPEND CMAKE_PREFIX_PATH ${MKEC_CONDA_PREFIX})

include(cmake/CompilerOptions.cmake)

add_subdirectory(algorithms)
if(MKEC_BUILD_PROGRAM OR MKEC_PYTHON_INCLUDE_DIR)
  # One file catches CaDiCaL's exceptions; programs are still linked as C.
  enable_language(CXX)
  set(CMAKE_CXX_LINKER_PREFERENCE_PROPAGATES OFF)
  add_subdirectory(algorithms/exact)
  set_target_properties(mkec_exact PROPERTIES POSITION_INDEPENDENT_CODE ON)
endif()

if(MKEC_BUILD_PROGRAM)
  find_package(PkgConfig REQUIRED)
  include(cmake/Embed.cmake)
  add_subdirectory(util)
  add_subdirectory(generators)
  add_subdirectory(harness)
  # The checker links nothing of ours, so that trusting it means reading one file.
  add_executable(mkec-check checker/mkec-check.c)
  # The program is also called without its environment being active.
  if(MKEC_CONDA_PREFIX)
    target_compile_definitions(mkec_harness PRIVATE MKEC_GNUPLOT="${MKEC_CONDA_PREFIX}/bin/gnuplot")
  endif()

  pkg_check_modules(CMOCKA QUIET IMPORTED_TARGET cmocka)
  if(NOT CMOCKA_FOUND AND NOT DEFINED MKEC_BUILD_TESTS)
    message(STATUS "No cmocka, so no tests; install it and pass -DMKEC_BUILD_TESTS=ON for them")
  endif()
  option(MKEC_BUILD_TESTS "Build the tests and benchmarks" ${CMOCKA_FOUND})
endif()

if(MKEC_BUILD_PROGRAM AND MKEC_BUILD_TESTS)
  enable_testing()
  include(cmake/Tests.cmake)
  add_subdirectory(harness/benchmarks)
  foreach(area library coloring exact checker generators harness report claims worst benchmark manual packaging python)
    add_subdirectory(tests/${area})
  endforeach()
endif()

# setup.py sets this, and so do the tests if their interpreter has its headers.
if(MKEC_PYTHON_INCLUDE_DIR)
  add_subdirectory(python/native)
endif()

if(MKEC_INSTALL)
  include(cmake/Install.cmake)
endif()
