add_executable(checker_batch batch.c)
target_include_directories(checker_batch PRIVATE ${PROJECT_SOURCE_DIR})
mkec_add_tests()

# fuzz/run.sh links this with libFuzzer. Here it is compiled for the warnings and the linter.
add_library(checker_fuzz_target OBJECT fuzz/certificates.c)
target_include_directories(checker_fuzz_target PRIVATE ${PROJECT_SOURCE_DIR})
