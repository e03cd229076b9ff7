#include "report/summary/file_names.h"

#include "util/text.h"

#include <ctype.h>
#include <stdlib.h>

/* So many bytes of a subject enter a file's name, which file systems limit to 255. */
#define LONGEST_SUBJECT 60

char *file_name_of(const char *kind, const char *subject) {
    char *name = text_copy(kind);
    bool starts_word = true;
    for (size_t i = 0; subject[i] && i < LONGEST_SUBJECT; i++) {
        int letter = (unsigned char)subject[i];
        if (isalnum(letter)) {
            text_append(&name, "%s%c", starts_word ? "-" : "", tolower(letter));
        }
        starts_word = !isalnum(letter);
    }
    return name;
}

char *unique_file_name(const char *stem, taken_test *is_taken, const void *owners) {
    char *name = text_copy(stem);
    for (size_t number = 2; is_taken(owners, name); number++) {
        free(name);
        name = text_format("%s-%zu", stem, number);
    }
    return name;
}
