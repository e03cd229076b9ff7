#include "checker/embedded.h"

#include "checked_certificate.h"

/* cmocka has a `fail` of its own, so its header cannot stand beside the checker. */
#define CONFIRM(condition) ((condition) ? (void)0 : give_up(certificate, #condition))

static _Noreturn void give_up(const certificate_text *certificate, const char *condition) {
    fprintf(stderr, "%.4000s\nThis certificate fails: %s\n", certificate->text, condition);
    abort();
}

static void append_text(void *context, const char *text, size_t length) {
    certificate_text *certificate = context;
    char *grown = realloc(certificate->text, certificate->length + length + 1);
    CONFIRM(grown);
    memcpy(grown + certificate->length, text, length);
    certificate->text = grown;
    certificate->length += length;
    grown[certificate->length] = '\0';
}

mkec_certificate_output collect_into(certificate_text *certificate) {
    return (mkec_certificate_output){append_text, certificate, NULL};
}

/* The checker numbers the vertices in the order in which they appear. */
void require_accepted(const certificate_text *certificate, const mkec_graph *graph,
                      const uint64_t *weights, uint32_t colors, uint64_t lower_bound,
                      uint64_t upper_bound) {
    CONFIRM(accepts(certificate->text, certificate->length));
    CONFIRM(k == colors && lower == lower_bound && upper == upper_bound);
    CONFIRM(edges.count == graph->edge_count);
    size_t *numbers = calloc((size_t)graph->vertex_count + 1, sizeof *numbers);
    CONFIRM(numbers);
    for (size_t e = 0, seen = 0; e < edges.count; e++) {
        const uint32_t ends[] = {graph->edges[e].u, graph->edges[e].v};
        for (size_t side = 0; side < 2; side++) {
            numbers[ends[side]] = numbers[ends[side]] ? numbers[ends[side]] : ++seen;
            CONFIRM(edges.at[e].ends[side] + 1 == numbers[ends[side]]);
        }
        CONFIRM(edges.at[e].weight == (weights ? weights[e] : 1));
    }
    free(numbers);
}
