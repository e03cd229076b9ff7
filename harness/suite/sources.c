#include "suite/sources.h"

#include "util/alloc.h"
#include "util/files.h"
#include "util/hash.h"

static void add_source(results *all, const char *kind, const char *name, const char *path,
                       const char *hash, const char *text) {
    *APPEND(all->sources, all->source_count) = (source_row){.kind = text_copy(kind),
                                                            .name = text_copy(name),
                                                            .path = path_absolute(path),
                                                            .hash = text_copy(hash),
                                                            .text = text_copy(text)};
}

static hash_digits key_of_sources(const results *all) {
    uint64_t key = HASH_START;
    for (size_t i = 0; i < all->source_count; i++) {
        const source_row *source = &all->sources[i];
        key = hash_text(hash_text(hash_text(key, source->kind), source->name), source->path);
        key = hash_text(hash_text(key, source->hash), source->text);
    }
    return text_of_hash(key);
}

/* Runs name such a file by its hash, so each content is kept once. */
static void add_rule_file(results *all, const char *kind, const rule_file *file) {
    if (file->path && !source_with_hash(all, kind, file->hash)) {
        add_source(all, kind, "", file->path, file->hash, file->text);
    }
}

void add_sources(results *all, const run_plan *plan) {
    for (size_t i = 0; i < plan->suite_paths.count; i++) {
        add_source(all, SOURCE_SUITE, "", plan->suite_paths.items[i], "",
                   plan->suite_texts.items[i]);
    }
    for (size_t i = 0; i < plan->workload_count; i++) {
        const planned_workload *planned = &plan->workloads[i];
        if (planned->file && file_exists(planned->file)) {
            add_source(all, SOURCE_INPUT, planned->name, planned->file, "", "");
        }
        add_rule_file(all, SOURCE_PORTS, &planned->settings.rules.ports);
        add_rule_file(all, SOURCE_START, &planned->settings.rules.start);
    }
    for (size_t i = 0; i < plan->known.added_count; i++) {
        const added_algorithm *added = &plan->known.added[i];
        add_source(all, added->kind, added->algorithm->name, added->path,
                   text_of_hash(added->code_hash).text,
                   is_shell_command(added->kind) ? added->source : "");
    }
    hash_digits key = key_of_sources(all);
    for (size_t i = 0; i < all->source_count; i++) {
        all->sources[i].source_key = text_copy(key.text);
    }
    for (size_t i = 0; i < all->provenance_count && all->source_count > 0; i++) {
        text_set(&all->provenance[i].source_key, key.text);
    }
}
