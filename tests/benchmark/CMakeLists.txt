mkec_add_tests(mkec_harness)

add_executable(list_workloads list_workloads.c)
target_link_libraries(list_workloads PRIVATE mkec_harness)
