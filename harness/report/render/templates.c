#include "report/render/templates.h"

#include "cli/resources.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/text.h"

#include <stdlib.h>

char *read_text(const char *path, failure *why) {
    size_t size = 0;
    char *text = file_content(path, &size, why);
    if (text && size == 0) {
        (void)fail_at(why, path, 0, "the file is empty");
        free(text);
        return NULL;
    }
    return text;
}

char *read_template(const char *name, failure *why) {
    AUTO_FREE char *relative = text_format("plots/%s", name);
    AUTO_FREE char *path = resource_path(relative);
    if (!path) {
        (void)fail(why, "cannot find %s; it belongs in share/mkec or in the checkout", relative);
    }
    return path ? read_text(path, why) : NULL;
}
