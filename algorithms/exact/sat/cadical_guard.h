/* CaDiCaL reports a lack of memory by an exception, which only C++ can catch. */
#ifndef MKEC_EXACT_CADICAL_GUARD_H
#define MKEC_EXACT_CADICAL_GUARD_H

#ifdef __cplusplus
extern "C" {
#endif

#include <mkec/base.h>

/* Turns an exception in `work` into a status. Its file must be compiled with -fexceptions. */
mkec_status mkec_guard_cadical(void (*work)(void *), void *context);

/* Lets the C++ library set up this thread; it ends the process if it has no memory for that. */
void mkec_prepare_exceptions(void);

#ifdef __cplusplus
}
#endif

#endif
