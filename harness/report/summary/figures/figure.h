/* A figure as data: its series of points, its axes and its caption. The other files of this
 * folder make figures from summaries, and render/gnuplot.h draws them. A figure's points and
 * axis labels come from the same entry of the table of metrics. */
#ifndef MKEC_REPORT_FIGURE_H
#define MKEC_REPORT_FIGURE_H

#include "report/summary/comparison.h"

/* What the bar through a time shows. */
typedef enum {
    NO_SPREAD = 0,
    SPREAD_OF_CASES = 1,      /* their quartiles */
    SPREAD_OF_REPETITIONS = 2 /* the interval of AGGREGATE_MEDIAN_INTERVAL */
} spread_kind;

typedef struct {
    double x, y;
    double low, high;     /* NaN, or what the figure's script says they are */
    double x_low, x_high; /* the spread of a time on the x axis, if y is another metric */
    spread_kind spread;
    bool is_bound;     /* y is only a bound: a ratio may be lower, and a share higher */
    bool is_disturbed; /* it shows a time that a busy machine may have raised */
    const char *label; /* the key of its variant, where a series has several; else NULL */
} point;

typedef struct {
    uint32_t rgb;
    int marker, dash; /* gnuplot's types */
} series_look;

typedef struct {
    char *key;            /* its name without a style, for the data */
    const char *look_key; /* the key whose look it has: its own, or that of another in its figure */
    char *title;          /* as it is shown */
    char *algorithm;      /* as typed, with the options that all its points share; or empty */
    const run_row *run;   /* of one of its variants, or NULL if it shows no one algorithm */
    size_t style;         /* a variant's, or one of the three below */
    size_t place;         /* in the style file's order */
    series_look look;
    bool is_rule;                 /* a line without markers */
    bool has_bound, is_disturbed; /* some point has that mark */
    point *points;
    size_t point_count;
} series;

/* The grey style, for a line that is no algorithm, and for an algorithm that colours nothing. */
#define STYLE_GUIDE SIZE_MAX
/* The black style, for what the algorithms are to beat. */
#define STYLE_REFERENCE (SIZE_MAX - 1)
/* The light grey of a Pareto front. */
#define STYLE_FRONT (SIZE_MAX - 2)

typedef struct {
    char *text;
    char *brief; /* what is left of it beside a key; NULL if it is all needed */
    double x, y;
    const char *series_key; /* the very `key` of the series whose point it labels, or NULL */
} annotation;

typedef enum {
    SCALE_FITTING, /* logarithmic if the values are positive and far apart */
    SCALE_LINEAR,
    SCALE_VALUES,    /* fitting, with ticks at the values themselves if they are few */
    SCALE_FROM_ZERO, /* fitting, but logarithmic even if some values are 0 */
    SCALE_PERCENT,   /* stretched towards 100 if the values crowd there */
    SCALE_SHARE,     /* from 0 to 1 */
    SCALE_SCRIPT     /* left to the script */
} axis_scale;

typedef struct {
    const char *label; /* must outlive the figure */
    axis_scale scale;
    bool is_time;
    bool ticks_at_values; /* as under SCALE_VALUES, whatever the scale */
    double least_span;    /* of its range, which then starts no lower than 0 */
} axis;

typedef enum {
    SECTION_OVERVIEW,
    SECTION_GROUP,
    SECTION_SWEEPS,
    SECTION_OPTIONS,
    SECTION_ADVERSARIES,
    SECTION_WORKLOAD
} page_section;

typedef struct {
    char *name;         /* of its files; letters, digits and dashes */
    char *stem;         /* the same, without the number that makes it unique */
    const char *script; /* in plots/, without ".gp" */
    char *caption;
    index_list aid_ends; /* for each reading aid in the caption, where it starts and ends */
    char *finding;       /* a sentence for the top of the page, or NULL */
    page_section section;
    const char *owner; /* the group, sweep or workload that it is shown under */
    uint64_t k;        /* of all its cases, or 0 if they may have several */
    axis x, y;
    char *owned_label; /* that of an axis, if the figure is to free it */
    double y_cutoff;   /* the axis need not reach down to values below this */
    series *lines;
    size_t line_count;
    annotation *annotations;
    size_t annotation_count;
    bool has_point_labels; /* its annotations name its points, and it needs no key */
    bool keeps_key;        /* in spite of those labels */
    const objective *goal;
    const char *rules; /* those of its runs, or NULL */
    bool is_drawn;
} figure;

/* Starts as {0}. New figures go to the current section, owner, objective and rules. */
typedef struct {
    figure *figures;
    size_t count;
    page_section section;
    const char *owner;
    const objective *goal;
    const char *rules;
    const report_style *style; /* NULL for the default */
    const char *machine; /* the label of the one whose times they show, if there are several */
} figure_list;

/* The figure's name is made of `kind` and `subject`, which may be any text. */
figure *figure_list_add(figure_list *all, const char *script, const char *kind, const char *subject,
                        axis x, axis y);
/* Drops the last figure unless one of its series has at least this many points. */
void drop_figure_below_points(figure_list *all, size_t count);
/* Of the figures from position `first` on, keeps either those that show times or the others. */
void keep_figures(figure_list *all, size_t first, bool of_times);
void figure_list_free(figure_list *all);

/* The label of a metric, with the scale that suits its format. */
axis metric_axis(metric_id id);

/* Each of these starts a series, or goes on with the one of this name. The first is for a line that
 * shows no one algorithm. `algorithm` is NULL if it is that of `entry`, one of its variants. */
series *figure_series(figure *plot, const char *title, size_t style);
series *algorithm_series(figure *plot, const algorithm_variant *entry, const char *key,
                         const char *title, const char *algorithm);
series *variant_series(figure *plot, const run_grid *grid, size_t variant);
series *short_label_series(figure *plot, const common_cases *part, size_t variant);
/* What short_label gives without a style. */
const char *short_key(const common_cases *part, size_t variant);
/* Leaves out a point that is not finite. */
void series_add(series *line, point value);
annotation *figure_annotate(figure *plot, const char *text, double x, double y);
/* The index of the series whose point the i-th annotation labels. */
size_t series_of_annotation(const figure *plot, size_t i);

/* Sets the caption to the text, followed by the cases that the figure covers. */
void set_caption(figure *plot, const char *text, const common_cases *part);
/* Appends a sentence that only the page has. */
void add_reading_aid(figure *plot, const char *sentence);
/* Appends that recourse depends on the colourer, if it does for one of these variants. */
void add_colorer_sentences(figure *plot, const common_cases *part);
/* The caller frees it. */
char *caption_for_paper(const figure *plot);

bool figure_is_disturbed(const figure *plot);

/* Whether `low` and `high` are bounds on a ratio, which have panels of their own. */
bool has_upper_panels(const figure *plot);

/* Completes the captions, puts the series in the style's order, and makes the names of the files
 * independent of that. */
void finish_figures(figure_list *all, const results *source);
/* Sets the look of every series, so that no two of a figure are alike. */
void choose_looks(figure_list *figures);

/* A point without an interval or marks. */
point plain_point(double x, double y);
/* The point whose y is a metric of the summary in its shown unit, with its marks, and with
 * the spread of a time. */
point metric_point(double x, const summary *result, metric_id id);

/* Each of these adds the figures for which the results have data. */
void add_overview_figures(figure_list *all, const comparison *compared);
void add_group_figures(figure_list *all, const comparison *compared);
void add_sweep_figures(figure_list *all, const run_grid *grid);
void add_option_figures(figure_list *all, const run_grid *grid);
void add_adversary_figures(figure_list *all, const run_grid *grid);
void add_stream_figures(figure_list *all, const run_grid *grid);
void add_latency_figure(figure_list *all, const common_cases *part);
void add_percentile_figure(figure_list *all, const graph_class *part, const char *subject);
void add_profile_figures(figure_list *all, const graph_class *part);
void add_tradeoff_figures(figure_list *all, const graph_class *part, const char *subject);

/* The cases that have a baseline. */
common_cases rated_part(const common_cases *whole);

/* For a figure with labelled points: the share below which a point would press the given ones, in
 * percent, onto one line. It is -INFINITY if they need no room. Frees the sample. */
double cutoff_below_crowd(sample shares);

#endif
