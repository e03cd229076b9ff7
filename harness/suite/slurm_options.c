#include "suite/slurm_options.h"

#include "util/alloc.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* sbatch takes any unambiguous start of a long name, of which `shortest` is the length. */
static bool is_long_option(const char *word, const char *name, size_t shortest) {
    size_t length = strcspn(word, "=");
    return length >= shortest && strncmp(word, name, length) == 0;
}

static bool is_short_option(const char *word, char letter) {
    return word[0] == '-' && word[1] == letter;
}

/* The value in "--name=V", "--name V", "-xV" or "-x V". Leaves *at on the last word of the option.
 */
static const char *take_value(const text_list *words, size_t *at) {
    const char *word = words->items[*at];
    const char *equals = strchr(word, '=');
    if (word[1] == '-' ? equals != NULL : word[2] != '\0') {
        return word[1] == '-' ? equals + 1 : word + 2;
    }
    return *at + 1 < words->count ? words->items[++*at] : "";
}

/* Moves *text past `mark` and a number, if it starts with the two. */
static bool take_number(const char **text, char mark, uint64_t *number) {
    if (**text != mark || !isdigit((unsigned char)(*text)[1])) {
        return false;
    }
    char *end = NULL;
    *number = strtoull(*text + 1, &end, 10);
    *text = end;
    return true;
}

/* Such as "0-9", "1,3,8-20:4%2" or just "%2". */
static bool read_array(const char *value, slurm_options *options, failure *why) {
    AUTO_FREE char *list = text_format("%s%s", *value == '%' ? "" : ",", value);
    const char *rest = list;
    uint64_t count = 0, first = 0;
    bool valid = true;
    while (valid && take_number(&rest, ',', &first)) {
        uint64_t last = first, stride = 1;
        if (take_number(&rest, '-', &last)) {
            take_number(&rest, ':', &stride);
        }
        valid = first <= last && last <= UINT32_MAX && stride > 0;
        count += valid ? (last - first) / stride + 1 : 0;
    }
    options->most_tasks = count > 0 ? count : UINT64_MAX;
    options->tasks_at_once = 0;
    take_number(&rest, '%', &options->tasks_at_once);
    valid = valid && !*rest;
    return valid || fail_usage(why, "--array needs indices such as 0-9 or 0-9%%2, not '%s'", value);
}

static bool is_refused(const char *word) {
    return is_long_option(word, "--wrap", strlen("--wr")) ||
           is_long_option(word, "--test-only", strlen("--te")) ||
           is_long_option(word, "--quiet", strlen("--qui")) || text_equal(word, "-Q");
}

bool slurm_options_read(const text_list *words, slurm_options *options, failure *why) {
    *options = (slurm_options){.most_tasks = UINT64_MAX, .wait = getenv("SBATCH_WAIT") != NULL};
    const char *array = getenv("SBATCH_ARRAY_INX");
    const char *clusters = getenv("SBATCH_CLUSTERS");
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        if (is_long_option(word, "--array", strlen("--ar")) || is_short_option(word, 'a')) {
            array = take_value(words, &i);
        } else if (is_long_option(word, "--clusters", strlen("--cluster")) ||
                   is_short_option(word, 'M')) {
            clusters = take_value(words, &i);
        } else if (text_equal(word, "--wait") || text_equal(word, "-W")) {
            options->wait = true;
        } else if (is_refused(word)) {
            return fail_usage(why, "sbatch must submit mkec's scripts and print their ids: drop %s",
                              word);
        } else {
            text_list_add(&options->shared, word);
        }
    }
    options->clusters = clusters ? text_copy(clusters) : NULL;
    return !array || read_array(array, options, why);
}

void slurm_options_free(slurm_options *options) {
    text_list_free(&options->shared);
    free(options->clusters);
}
