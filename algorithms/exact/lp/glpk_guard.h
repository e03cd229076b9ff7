/* GLPK reports a lack of memory, like any error, by printing it and ending the process. This guard
 * takes over its output and leaves by longjmp instead, so that the library does neither. */
#ifndef MKEC_EXACT_GLPK_GUARD_H
#define MKEC_EXACT_GLPK_GUARD_H

#include <mkec/base.h>

/* Turns an error of GLPK in `work` into a status. `work` is then cut off where it stands, and all
 * GLPK objects of this thread are freed, which is the only way back that GLPK offers. */
mkec_status mkec_guard_glpk(void (*work)(void *), void *context);

/* Has the loader allocate GLPK's thread-local variables while there is memory. In a loaded module
 * it would otherwise do so at their first use, and end the process if it cannot. */
void mkec_prepare_glpk(void);

#endif
