/* GLPK reports a lack of memory, like any error, by printing it and ending the process. */
#ifndef MKEC_EXACT_GLPK_GUARD_H
#define MKEC_EXACT_GLPK_GUARD_H

#include <mkec/base.h>

/* Turns an error of GLPK in `work` into a status. `work` is then cut off where it stands, and all
 * GLPK objects of this thread are freed, which is the only way back that GLPK offers. */
mkec_status mkec_guard_glpk(void (*work)(void *), void *context);

/* Lets the loader set up GLPK for this thread; it ends the process if it has no memory for that. */
void mkec_prepare_glpk(void);

#endif
