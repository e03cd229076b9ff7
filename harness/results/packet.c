#include "results/packet.h"

#include "results/layout.h"
#include "util/hash.h"
#include "util/text.h"

#include <string.h>

typedef struct {
    FILE *out;
    uint64_t checksum;
} packer;

typedef struct {
    const char *bytes;
    size_t left;
    uint64_t checksum;
    bool valid;
} unpacker;

static size_t cell_size(const column *field) {
    return field->type == COLUMN_BOOL ? sizeof(bool) : sizeof(uint64_t);
}

static void put_word(packer *to, uint64_t word) {
    to->checksum = hash_word(to->checksum, word);
    fwrite(&word, sizeof word, 1, to->out);
}

static void put_row(packer *to, const table_layout *layout, const void *row) {
    for (const column *field = layout->columns; field->name; field++) {
        if (field->type == COLUMN_TEXT) {
            const char *text = *(char **)cell_at(row, field);
            to->checksum = hash_text(to->checksum, text);
            fwrite(text, strlen(text) + 1, 1, to->out);
        } else {
            uint64_t word = 0;
            memcpy(&word, cell_at(row, field), cell_size(field));
            put_word(to, word);
        }
    }
}

static void put_tables(packer *to, const void *owner, const table_slot *slots) {
    for (const table_slot *slot = slots; slot && slot->layout; slot++) {
        put_word(to, slot_count(owner, slot));
        for (size_t i = 0; i < slot_count(owner, slot); i++) {
            const char *row = slot_row(owner, slot, i);
            put_row(to, slot->layout, row);
            put_tables(to, row, slot->layout->children);
        }
    }
}

void results_pack(const results *all, FILE *out) {
    packer to = {out, HASH_START};
    put_tables(&to, all, RESULTS_TABLES);
    put_word(&to, to.checksum);
    fflush(out);
}

static void take(unpacker *from, size_t size) {
    from->bytes += size;
    from->left -= size;
}

static uint64_t get_word(unpacker *from) {
    uint64_t word = 0;
    from->valid = from->valid && from->left >= sizeof word;
    if (from->valid) {
        memcpy(&word, from->bytes, sizeof word);
        take(from, sizeof word);
    }
    from->checksum = hash_word(from->checksum, word);
    return word;
}

static void get_row(unpacker *from, const table_layout *layout, void *row) {
    for (const column *field = layout->columns; field->name && from->valid; field++) {
        if (field->type != COLUMN_TEXT) {
            uint64_t word = get_word(from);
            memcpy(cell_at(row, field), &word, cell_size(field));
        } else if (memchr(from->bytes, '\0', from->left)) {
            text_set(cell_at(row, field), from->bytes);
            from->checksum = hash_text(from->checksum, from->bytes);
            take(from, strlen(from->bytes) + 1);
        } else {
            from->valid = false;
        }
    }
}

static void get_tables(unpacker *from, void *owner, const table_slot *slots) {
    for (const table_slot *slot = slots; slot && slot->layout; slot++) {
        for (uint64_t count = get_word(from); count > 0 && from->valid; count--) {
            void *row = slot_append(owner, slot);
            get_row(from, slot->layout, row);
            get_tables(from, row, slot->layout->children);
        }
    }
}

bool results_unpack(const char **bytes, size_t *size, results *all) {
    unpacker from = {*bytes, *size, HASH_START, true};
    results found = {0};
    get_tables(&from, &found, RESULTS_TABLES);
    uint64_t checksum = from.checksum;
    if (get_word(&from) != checksum || !from.valid) {
        results_free(&found);
        return false;
    }
    results_free(all);
    *all = found;
    *bytes = from.bytes;
    *size = from.left;
    return true;
}
