/* The texts of the status codes, and the library's version. */
#include "core/version.h"

#include <mkec/base.h>

const char *mkec_status_text(mkec_status status) {
    switch (status) {
    case MKEC_OK:
        return "no error";
    case MKEC_EDGE_PRESENT:
        return "the edge is already present";
    case MKEC_EDGE_ABSENT:
        return "the edge is absent";
    case MKEC_INVALID_ARGUMENT:
        return "an argument is out of range";
    case MKEC_BAD_OPTION:
        return "unknown option or value";
    case MKEC_NOT_BIPARTITE:
        return "the graph is not bipartite";
    case MKEC_UNSUPPORTED:
        return "the algorithm does not support this call";
    case MKEC_OUT_OF_MEMORY:
        return "out of memory";
    case MKEC_TOO_LARGE:
        return "the graph is too large for 32-bit ids or 63-bit weights";
    case MKEC_SOLVER_FAILED:
        return "the solver failed";
    }
    return "unknown status";
}

const char *mkec_version(void) {
    return MKEC_VERSION_TEXT;
}
