#include "exact/sat/cadical_guard.h"

#include <exception>
#include <new>

mkec_status mkec_guard_cadical(void (*work)(void *), void *context) {
    try {
        work(context);
        return MKEC_OK;
    } catch (const std::bad_alloc &) {
        return MKEC_OUT_OF_MEMORY;
    } catch (const std::exception &) {
        return MKEC_SOLVER_FAILED;
    }
}

void mkec_prepare_exceptions(void) {
    (void)std::current_exception();
}
