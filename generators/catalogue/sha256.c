#include "catalogue/sha256.h"

#include <nettle/sha2.h>
#include <stdio.h>

bool sha256_of(origin *source, sha256_text *hash, failure *why) {
    struct sha256_ctx state;
    sha256_init(&state);
    uint8_t block[BLOCK];
    ssize_t got;
    for (uint64_t offset = 0; (got = origin_read(source, offset, block, sizeof block, why)) > 0;
         offset += (uint64_t)got) {
        sha256_update(&state, (size_t)got, block);
    }
    sha256_digest(&state, SHA256_DIGEST_SIZE, block);
    for (size_t i = 0; i < SHA256_DIGEST_SIZE; i++) {
        snprintf(hash->text + 2 * i, 3, "%02x", block[i]);
    }
    return got == 0;
}

bool sha256_of_file(const char *path, sha256_text *hash, failure *why) {
    origin source;
    if (!origin_open(&source, path, why)) {
        return false;
    }
    bool done = sha256_of(&source, hash, why);
    origin_close(&source);
    return done;
}
