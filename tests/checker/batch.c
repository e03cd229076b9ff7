/* Checks the texts on standard input, each ended by a NUL byte, in one process. For each it prints
 * "accepted LOWER UPPER" or "refused LINE CAUSE". */
#include "embedded.h"

int main(void) {
    char *text = NULL;
    size_t capacity = 0;
    setvbuf(stderr, NULL, _IOFBF, BUFSIZ); /* The checker writes a refusal byte by byte. */
    for (ssize_t length; (length = getdelim(&text, &capacity, '\0', stdin)) > 0;) {
        if (accepts(text, (size_t)length - 1)) {
            printf("accepted %llu %llu\n", (unsigned long long)lower, (unsigned long long)upper);
        } else {
            printf("refused %zu %s\n", input->line, cause);
        }
    }
    free(text);
    return 0;
}
