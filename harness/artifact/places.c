#include "artifact/places.h"

#include "util/alloc.h"
#include "util/files.h"

#include <string.h>

typedef struct {
    text_list paths;
    bool wants_folder;
} place_list;

static void add_if_present(place_list *found, const char *path) {
    if (found->wants_folder ? is_folder(path) : file_exists(path) && !is_read_once(path)) {
        text_list_add_once(&found->paths, path);
    }
}

static void look_in(place_list *found, const char *folder, const char *stored) {
    for (const char *rest = stored; rest; rest = strchr(rest, '/')) {
        rest += strspn(rest, "/");
        AUTO_FREE char *path = path_join(folder, rest);
        add_if_present(found, path);
    }
    add_if_present(found, folder);
}

static text_list places_of(const rebuild_request *request, const char *stored, bool wants_folder) {
    place_list found = {.wants_folder = wants_folder};
    for (size_t i = 0; i < request->folders.count; i++) {
        look_in(&found, request->folders.items[i], stored);
    }
    if (*stored == '/') {
        add_if_present(&found, stored);
    }
    AUTO_FREE char *beside = path_folder(request->results_path);
    AUTO_FREE char *above = path_join(beside, "..");
    look_in(&found, beside, stored);
    look_in(&found, above, stored);
    look_in(&found, ".", stored);
    return found.paths;
}

text_list places_of_file(const rebuild_request *request, const char *stored) {
    return places_of(request, stored, false);
}

text_list places_of_folder(const rebuild_request *request, const char *stored) {
    return places_of(request, stored, true);
}
