/* The limits of cgroups, read from a made-up tree. */
#include "support/test.h"

#include "process/cgroups.h"
#include "util/files.h"
#include "util/text.h"

#include <ftw.h>
#include <stdlib.h>
#include <string.h>

static int make_root(void **state) {
    *state = text_copy("cgroups-XXXXXX");
    return mkdtemp(*state) ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts, (void)kind, (void)place;
    return remove(path);
}

static int remove_root(void **state) {
    int status = nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    free(*state);
    return status;
}

static void put(const char *root, const char *name, const char *text) {
    failure why;
    char *path = path_join(root, name);
    char *folder = path_folder(path);
    assert_true(folder_create(folder, &why) && file_publish(path, text, strlen(text), &why));
    free(folder);
    free(path);
}

static uint64_t limit_for(const char *root, const char *membership) {
    put(root, "membership", membership);
    char *path = path_join(root, "membership");
    uint64_t limit = cgroup_memory_limit(path, root);
    free(path);
    return limit;
}

static void the_least_limit_on_the_way_to_the_root_counts(void **state) {
    put(*state, "slurm/memory.max", "9000\n");
    put(*state, "slurm/job_1/memory.max", "5000\n");
    put(*state, "slurm/job_1/step/memory.max", "max\n");
    put(*state, "slurm/job_10/memory.high", "7000\n");
    assert_int_equal(limit_for(*state, "0::/slurm/job_1/step\n"), 5000);
    assert_int_equal(limit_for(*state, "0::/slurm/job_10\n"), 7000);
    assert_int_equal(limit_for(*state, "0::/slurm/job_100"), 9000);
    assert_int_equal(limit_for(*state, "0::/\n"), UINT64_MAX);
    put(*state, "memory.max", "3000\n");
    assert_int_equal(limit_for(*state, "0::/not/in/this/container\n"), 3000);
}

static void version_1_has_a_tree_for_each_controller(void **state) {
    put(*state, "memory/memory.limit_in_bytes", "9223372036854771712\n");
    put(*state, "memory/slurm/job_1/memory.limit_in_bytes", "4000\n");
    put(*state, "memory/other/memory.limit_in_bytes", "1000\n");
    assert_int_equal(limit_for(*state, "5:cpu:/other\nbroken\n4:memory:/slurm/job_1/task\n0::/\n"),
                     4000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_least_limit_on_the_way_to_the_root_counts, make_root,
                                        remove_root),
        cmocka_unit_test_setup_teardown(version_1_has_a_tree_for_each_controller, make_root,
                                        remove_root),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
