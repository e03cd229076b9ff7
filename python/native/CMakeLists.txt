# mkec._native. It lands in BUILD/python/mkec, which links to the Python sources make a package.
if(NOT EXISTS ${MKEC_PYTHON_INCLUDE_DIR}/Python.h)
  message(FATAL_ERROR "The Python package needs Python.h (python3-dev) in ${MKEC_PYTHON_INCLUDE_DIR}")
endif()
set(package ${PROJECT_BINARY_DIR}/python/mkec)

add_library(mkec_python MODULE changes.c demands.c engine.c exact.c fabric.c module.c scale.c)
target_include_directories(mkec_python SYSTEM PRIVATE ${MKEC_PYTHON_INCLUDE_DIR})
target_link_libraries(mkec_python PRIVATE mkec_exact mkec_static)
# Another module in the interpreter may bring a CaDiCaL of its own.
target_link_options(mkec_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(mkec_python PROPERTIES
  OUTPUT_NAME _native PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${package} C_VISIBILITY_PRESET hidden)

file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS ../mkec/*.py ../mkec/*.pyi ../mkec/py.typed)
foreach(file ${files})
  get_filename_component(name ${file} NAME)
  file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC COPY_ON_ERROR)
endforeach()
if(MKEC_BUILD_PROGRAM)
  file(MAKE_DIRECTORY ${package}/bin)
  file(CREATE_LINK ${PROJECT_BINARY_DIR}/mkec ${package}/bin/mkec SYMBOLIC)
endif()
