# What the workloads and the harness share. It needs libc and libm only.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(mkec_util STATIC ${sources})
target_include_directories(mkec_util PUBLIC ${PROJECT_SOURCE_DIR})
# glibc and macOS each need a macro for what all systems have beyond POSIX, such as MAP_ANONYMOUS.
target_compile_definitions(mkec_util PUBLIC
  _XOPEN_SOURCE=700 _DEFAULT_SOURCE _DARWIN_C_SOURCE _FILE_OFFSET_BITS=64)
target_link_libraries(mkec_util PUBLIC m)
