mkec_add_tests(mkec_harness)

add_library(flawed MODULE flawed_plugin.c)
target_include_directories(flawed PRIVATE ${PROJECT_SOURCE_DIR}/algorithms/include)
target_compile_definitions(flawed PRIVATE _XOPEN_SOURCE=700)
