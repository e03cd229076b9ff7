# Benchmarks of single parts, built with the tests. The instances and the plain ILP serve those too.
add_library(mkec_instances STATIC graded.c instances.c plain_ilp.c)
target_include_directories(mkec_instances PUBLIC . ${PROJECT_SOURCE_DIR}/algorithms)
target_include_directories(mkec_instances SYSTEM PUBLIC ${GLPK_INCLUDE_DIR})
target_link_libraries(mkec_instances PUBLIC mkec_static mkec_util ${GLPK_LIBRARY})

add_executable(exact-bench exact_bench.c)
target_link_libraries(exact-bench PRIVATE mkec_instances mkec_exact)

add_executable(colorer-bench colorer_bench.c)
target_link_libraries(colorer-bench PRIVATE mkec_coloring_samples mkec_util)
