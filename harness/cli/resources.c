#include "cli/resources.h"

#include "process/platform.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/text.h"

#include <stdlib.h>

char *program_path(void) {
    return realpath(platform_program_file(), NULL);
}

char *resource_path(const char *name) {
    /* Relative to the program's folder: installed, then in a checkout's build folder. */
    static const char *const roots[] = {MKEC_BIN_TO_RESOURCES, "..", MKEC_SOURCE_DIR};
    AUTO_FREE char *program = program_path();
    AUTO_FREE char *folder = path_folder(program ? program : ".");
    char *found = NULL;
    for (size_t i = 0; i < COUNT_OF(roots) && !found; i++) {
        AUTO_FREE char *root = path_join(folder, roots[i]);
        AUTO_FREE char *landmark = path_join(root, "suites/default.yaml");
        AUTO_FREE char *candidate = path_join(root, name);
        found = file_exists(landmark) ? realpath(candidate, NULL) : NULL;
    }
    return found;
}

char *file_or_resource(const char *operand, const char *prefix, const char *suffix) {
    AUTO_FREE char *name = text_format("%s%s%s", prefix, operand, suffix);
    failure unused;
    char *shipped = file_check_readable(operand, &unused) ? NULL : resource_path(name);
    return shipped ? shipped : text_copy(operand);
}
