/* Replaces C++'s operator new, so that a test can refuse CaDiCaL any one allocation. */
#ifndef MKEC_TESTS_EXACT_SCARCE_NEW_H
#define MKEC_TESTS_EXACT_SCARCE_NEW_H

#include <mkec/base.h>

/* Takes back all that was allocated, and grants so many allocations more. */
MKEC_LINKAGE void grant_allocations(uint64_t count);

#endif
