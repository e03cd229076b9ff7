# These test the package in BUILD/python. tests/packaging runs them again on installed ones.
if(NOT MKEC_PYTHON_INCLUDE_DIR)
  message(WARNING "No Python.h (python3-dev), so no tests of the Python package")
  return()
endif()
mkec_add_tests()

set(environment PYTHONPATH=${PROJECT_BINARY_DIR}/python)
if(MKEC_SANITIZE)
  # The interpreter is not sanitized, so it must load the runtime first; and it never frees all.
  foreach(library asan stdc++)
    execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=lib${library}.so
      OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
    string(APPEND preloaded "${path} ")
  endforeach()
  # One test has HDF5 crash in a child process, which must still end by a signal.
  list(APPEND environment "LD_PRELOAD=${preloaded}" PYTHONMALLOC=malloc
    ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:malloc_context_size=0:abort_on_error=1)
  # These are slow under the runtime, and the C code that they reach has tests of its own.
  set_tests_properties(python_algorithm python_frames python_matrices python_study
    python_study_faults python_study_sessions python_workloads PROPERTIES DISABLED ON)
endif()
get_directory_property(tests TESTS)
set_property(TEST ${tests} APPEND PROPERTY ENVIRONMENT ${environment})

add_library(mkec_step_timer MODULE ${PROJECT_SOURCE_DIR}/python/benchmark/step_timer.c)
target_compile_definitions(mkec_step_timer PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(mkec_step_timer PRIVATE mkec_static)
set_target_properties(mkec_step_timer PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/python)
