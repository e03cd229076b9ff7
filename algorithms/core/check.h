/* Assertions for the checking build (cmake -DMKEC_CHECKING=ON), in which a broken invariant stops
 * the program with its file and line. Every other build compiles the condition, so that it cannot
 * go stale, but never evaluates it: the released library does not abort. */
#ifndef MKEC_CORE_CHECK_H
#define MKEC_CORE_CHECK_H

#ifdef MKEC_CHECKING
#undef NDEBUG
#include <assert.h>
#define MKEC_ASSERT(condition) assert(condition)
#else
#define MKEC_ASSERT(condition) ((void)(0 && (condition)))
#endif

#endif
