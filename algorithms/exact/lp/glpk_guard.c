#include "exact/lp/glpk_guard.h"

#include <glpk.h>
#include <setjmp.h>
#include <string.h>

/* What glp_init_env returns. */
enum {
    CREATED,
    EXISTED
};

typedef struct {
    jmp_buf exit;
    volatile bool out_of_memory;
} guard;

/* Only the message tells a lack of memory from other errors. */
static int swallow_message(void *context, const char *text) {
    guard *g = context;
    g->out_of_memory = g->out_of_memory || strstr(text, "glp_alloc") || strstr(text, "glp_realloc");
    return 1;
}

static void leave(void *context) {
    longjmp(((guard *)context)->exit, 1);
}

mkec_status mkec_guard_glpk(void (*work)(void *), void *context) {
    const int environment = glp_init_env();
    if (environment != CREATED && environment != EXISTED) {
        return MKEC_OUT_OF_MEMORY;
    }
    guard g = {.out_of_memory = false};
    if (setjmp(g.exit) != 0) {
        glp_free_env();
        return g.out_of_memory ? MKEC_OUT_OF_MEMORY : MKEC_SOLVER_FAILED;
    }
    glp_term_hook(swallow_message, &g);
    glp_error_hook(leave, &g);
    work(context);
    glp_error_hook(NULL, NULL);
    glp_term_hook(NULL, NULL);
    if (environment == CREATED) {
        glp_free_env();
    }
    return MKEC_OK;
}

void mkec_prepare_glpk(void) {
    if (glp_init_env() == CREATED) {
        glp_free_env();
    }
}
