# Compiles a file into the program, so that it is found wherever that is. The template gets @name@,
# and the file's content as @bytes@. The C file that it gives is added to the caller's `sources`.
function(mkec_embed name file template)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} hex HEX)
  string(REGEX REPLACE ".." "0x\\0," bytes "${hex}")
  configure_file(${template} embedded_${name}.c @ONLY)
  set(sources ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded_${name}.c PARENT_SCOPE)
endfunction()
