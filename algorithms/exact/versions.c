/* Names the versions of the linked solvers, since the interval that an effort gives depends on
 * them. */
#include <mkec/exact.h>

#include <ccadical.h>
#include <glpk.h>
#include <stdio.h>
#include <string.h>

#define TEXT_OF(number) #number
#define VERSION_TEXT(major, minor) TEXT_OF(major) "." TEXT_OF(minor)

/* CaDiCaL signs as "cadical-VERSION". glp_version aborts if GLPK cannot set itself up, so the
 * version of the header stands in for it then. */
const char *mkec_exact_solvers(void) {
    static _Thread_local char text[96];
    const char *signature = ccadical_signature();
    const char *dash = strchr(signature, '-');
    snprintf(text, sizeof text, "CaDiCaL %s, GLPK %s", dash ? dash + 1 : signature,
             glp_init_env() <= 1 ? glp_version()
                                 : VERSION_TEXT(GLP_MAJOR_VERSION, GLP_MINOR_VERSION));
    return text;
}
