/* A figure's caption. The page has all of it. A paper has little room and its own text, so there it
 * goes without the reading aids, and keeps what the figure shows, its cases and its cautions. */
#include "report/summary/figures/figure.h"

#include "report/summary/notes.h"
#include "util/alloc.h"

#include <string.h>

void set_caption(figure *plot, const char *text, const common_cases *part) {
    AUTO_FREE char *cases = describe_cases(part);
    plot->caption = text_format("%s Over %s.", text, cases);
}

void add_reading_aid(figure *plot, const char *sentence) {
    index_list_add(&plot->aid_ends, strlen(plot->caption));
    text_append(&plot->caption, " %s", sentence);
    index_list_add(&plot->aid_ends, strlen(plot->caption));
}

void add_colorer_sentences(figure *plot, const common_cases *part) {
    AUTO_FREE char *caution = colorer_caution(part);
    if (caution) {
        text_append(&plot->caption, " %s", caution);
        add_reading_aid(plot, COLORER_REMARK);
    }
}

/* A PDF has no heading that could name the objective. As in the titles of tables, that of edges
 * goes without saying, and so does that under rules. */
char *caption_for_paper(const figure *plot) {
    const index_list *ends = &plot->aid_ends;
    char *text = NULL;
    size_t from = 0;
    for (size_t i = 0; i < ends->count; i += 2) {
        text_append(&text, "%.*s", (int)(ends->items[i] - from), plot->caption + from);
        from = ends->items[i + 1];
    }
    text_append(&text, "%s", plot->caption + from);
    if (!plot->rules && *plot->goal->title_suffix) {
        text_append(&text, " The objective is %s.", plot->goal->name);
    }
    return text;
}
