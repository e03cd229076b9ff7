/* The files that come with the program: suites/, plots/ and the like. */
#ifndef MKEC_HARNESS_RESOURCES_H
#define MKEC_HARNESS_RESOURCES_H

/* The absolute path of a file or folder that is named as in the source tree, such as
 * "plots/style.gp", or NULL if there is none. An installed program finds it under share/mkec,
 * wherever the prefix has been moved; one in a build folder finds it in its checkout.
 * The caller frees the result. */
char *resource_path(const char *name);

/* The absolute path of the running program, or NULL. The caller frees it. */
char *program_path(void);

/* A copy of `operand` if that is a readable file. Else it is the path of the resource with this
 * prefix and suffix around it, if there is one. The caller frees it. */
char *file_or_resource(const char *operand, const char *prefix, const char *suffix);

#endif
