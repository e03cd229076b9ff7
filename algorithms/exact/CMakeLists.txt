# libmkec-exact, the only library that links a solver. Debian's CaDiCaL is a static C++ library.
find_library(CADICAL_LIBRARY cadical)
find_library(GLPK_LIBRARY glpk)
# Headers are sought beside their library first, so that the two are of one version.
get_filename_component(cadical_folder "${CADICAL_LIBRARY}" DIRECTORY)
get_filename_component(glpk_folder "${GLPK_LIBRARY}" DIRECTORY)
find_path(CADICAL_INCLUDE_DIR ccadical.h
  HINTS ${cadical_folder}/../include ${cadical_folder}/../src PATH_SUFFIXES cadical)
find_path(GLPK_INCLUDE_DIR glpk.h HINTS ${glpk_folder}/../include)
if(NOT CADICAL_LIBRARY OR NOT GLPK_LIBRARY OR NOT CADICAL_INCLUDE_DIR OR NOT GLPK_INCLUDE_DIR)
  message(FATAL_ERROR "The exact solver needs CaDiCaL and GLPK (libcadical-dev, libglpk-dev)")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c *.cpp)
add_library(mkec_exact STATIC ${sources})
set_target_properties(mkec_exact PROPERTIES
  OUTPUT_NAME mkec-exact C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
set_source_files_properties(sat/sat.c PROPERTIES COMPILE_OPTIONS -fexceptions)
target_include_directories(mkec_exact PRIVATE ..)
target_include_directories(mkec_exact SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR} ${GLPK_INCLUDE_DIR})
target_compile_definitions(mkec_exact PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(mkec_exact
  PUBLIC mkec_static PRIVATE ${CADICAL_LIBRARY} ${GLPK_LIBRARY} stdc++ m)
