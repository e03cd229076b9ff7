/* CaDiCaL reports a lack of memory by throwing an exception, which only C++ can catch. This guard
 * turns it into a status, so that the library does not end the process. */
#ifndef MKEC_EXACT_CADICAL_GUARD_H
#define MKEC_EXACT_CADICAL_GUARD_H

#ifdef __cplusplus
extern "C" {
#endif

#include <mkec/base.h>

/* Calls `work`, and returns the status that an exception in it stands for. The file of `work` must
 * be compiled with -fexceptions. */
mkec_status mkec_guard_cadical(void (*work)(void *), void *context);

/* Has the C++ library allocate this thread's state for exceptions while there is memory. In a
 * loaded module it would otherwise do so at the first exception, and end the process if it
 * cannot. */
void mkec_prepare_exceptions(void);

#ifdef __cplusplus
}
#endif

#endif
