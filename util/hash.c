#include "util/hash.h"

#include <inttypes.h>
#include <stdio.h>

uint64_t hash_text(uint64_t hash, const char *text) {
    do {
        hash = hash_word(hash, (unsigned char)*text);
    } while (*text++);
    return hash;
}

int compare_hashes(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

bool hash_file(const char *path, uint64_t *hash) {
    FILE *file = fopen(path, "rbe");
    if (!file) {
        return false;
    }
    *hash = HASH_START;
    for (size_t size = 1; size > 0;) {
        uint64_t block[512] = {0};
        size = fread(block, 1, sizeof block, file);
        for (size_t i = 0; i * sizeof *block < size; i++) {
            *hash = hash_word(*hash, block[i]);
        }
        *hash = hash_word(*hash, size);
    }
    bool read = !ferror(file);
    fclose(file);
    return read;
}

hash_digits text_of_hash(uint64_t hash) {
    hash_digits out;
    snprintf(out.text, sizeof out.text, "%016" PRIx64, hash);
    return out;
}
