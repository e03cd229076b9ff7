if(NOT CMOCKA_FOUND)
  message(FATAL_ERROR "The tests need cmocka (libcmocka-dev); or pass -DMKEC_BUILD_TESTS=OFF")
endif()

# Debian's Python packages serve the system interpreter, which need not be the first on the PATH.
find_program(MKEC_PYTHON python3 HINTS /usr/bin)
execute_process(COMMAND ${MKEC_PYTHON} -c "import sysconfig; print(sysconfig.get_path('include'))"
  OUTPUT_VARIABLE python_headers OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(EXISTS "${python_headers}/Python.h")
  set(MKEC_PYTHON_INCLUDE_DIR ${python_headers})
endif()

file(GLOB support_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/support/*.c)
add_library(mkec_test_support STATIC ${support_sources})
target_include_directories(mkec_test_support PUBLIC
  ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/algorithms)
target_compile_definitions(mkec_test_support PUBLIC
  _XOPEN_SOURCE=700 MKEC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(mkec_test_support PUBLIC mkec_static PkgConfig::CMOCKA)

# A new build folder knows no running times. These start first, lest one run alone at the end.
set(long_tests packaging_python packaging_installed harness_slurm claims_command
  claims_broken_algorithms manual_reference report_page)

# Makes a test of each test_*.c (cmocka, linked to the given libraries) and each test_*.py (pytest)
# in the calling folder. Python tests find the program in $MKEC.
function(mkec_add_tests)
  get_filename_component(area ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  file(GLOB files CONFIGURE_DEPENDS test_*.c test_*.py)
  foreach(file ${files})
    get_filename_component(stem ${file} NAME_WE)
    string(REGEX REPLACE "^test" ${area} name ${stem})
    if(file MATCHES "\\.c$")
      add_executable(${name} ${file})
      target_link_libraries(${name} PRIVATE ${ARGN} mkec_test_support)
      add_test(NAME ${name} COMMAND ${name})
    else()
      add_test(NAME ${name} COMMAND ${MKEC_PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${file})
      set_tests_properties(${name} PROPERTIES ENVIRONMENT
        "MKEC=${PROJECT_BINARY_DIR}/mkec;MKEC_BUILD_DIR=${PROJECT_BINARY_DIR};MKEC_SANITIZE=${MKEC_SANITIZE}")
    endif()
    if(name IN_LIST long_tests)
      set_tests_properties(${name} PROPERTIES COST 1000)
    endif()
  endforeach()
endfunction()
