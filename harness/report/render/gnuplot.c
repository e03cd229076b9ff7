#include "report/render/gnuplot.h"

#include "cli/messages.h"
#include "report/render/escape.h"
#include "report/render/figure_script.h"
#include "report/render/latex/latex_text.h"
#include "report/render/templates.h"
#include "report/summary/figures/spread.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/output_line.h"

#include <dirent.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* The first line of each script. A later report knows its own files by it. */
#define SIGNATURE "# Written by mkec report. To draw it again, run in this folder: gnuplot %s.gp\n"

/* The exit status of a child that could not start gnuplot, as in a shell. */
#define NOT_FOUND 127

/* gnuplot needs "NaN" for an end of an interval that is not there. */
static void write_end(output_line *line, const char *key, double value) {
    line_digits(line, key, isfinite(value) ? text_of_number(value).text : "NaN");
}

/* The scripts in plots/ name these columns by their position. The names are those without a style.
 */
static void write_point(output_line line, const figure *plot, size_t index, const point *at) {
    const char *title = plot->lines[index].key;
    line_number(&line, "series", (double)index + 1);
    line_number(&line, "x", at->x);
    line_number(&line, "y", at->y);
    write_end(&line, "low", at->low);
    write_end(&line, "high", at->high);
    line_number(&line, "is_bound", at->is_bound);
    line_text(&line, "title", title);
    line_text(&line, "label", at->label ? at->label : title);
    line_text(&line, "objective", plot->goal->name);
    line_number(&line, "is_disturbed", at->is_disturbed);
    if (plot->rules) {
        line_text(&line, "rules", plot->rules);
    }
    if (has_x_spread(plot)) {
        write_end(&line, "x_low", at->spread ? at->x_low : NAN);
        write_end(&line, "x_high", at->spread ? at->x_high : NAN);
    }
    line_end(&line);
}

static void write_data(FILE *out, const figure *plot) {
    write_point((output_line){out, .format = LINE_CSV_HEADER}, plot, 0, &(point){0});
    for (size_t i = 0; i < plot->line_count; i++) {
        for (size_t j = 0; j < plot->lines[i].point_count; j++) {
            write_point((output_line){out, .format = LINE_CSV}, plot, i, &plot->lines[i].points[j]);
        }
    }
}

/* LaTeX has had \CurrentFilePath since 2020, and by it the file finds the PDF beside itself. */
static void write_latex_figure(FILE *out, const figure *plot) {
    fprintf(out,
            "%% Written by mkec report. It needs graphicx, and is for \\input from any folder.\n"
            "\\begin{figure}[tbp]\n\\centering\n"
            "\\includegraphics{\\ifx\\CurrentFilePath\\empty\\else\\CurrentFilePath/\\fi %s.pdf}\n",
            plot->name);
    AUTO_FREE char *caption = caption_for_paper(plot);
    write_latex_prose(out, "\\caption{", caption, "");
    fprintf(out, "}\n\\label{fig:%s}\n\\end{figure}\n", plot->name);
}

static char *figure_path(const char *folder, const char *name, const char *extension) {
    return text_format("%s/%s.%s", folder, name, extension);
}

static void remove_figure(const char *folder, const char *name) {
    static const char *const extensions[] = {"pdf", "svg", "png", "csv", "tex", "gp"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        AUTO_FREE char *path = figure_path(folder, name, extensions[i]);
        unlink(path);
    }
}

void remove_earlier_figures(const char *folder) {
    DIR *listing = opendir(folder);
    for (struct dirent *entry; listing && (entry = readdir(listing));) {
        const char *dot = strrchr(entry->d_name, '.');
        if (!dot || strcmp(dot, ".gp") != 0) {
            continue;
        }
        failure ignored;
        AUTO_FREE char *name = text_copy_part(entry->d_name, (size_t)(dot - entry->d_name));
        AUTO_FREE char *path = path_join(folder, entry->d_name);
        AUTO_FREE char *script = read_text(path, &ignored);
        AUTO_FREE char *signature = text_format(SIGNATURE, name);
        if (script && strncmp(script, signature, strlen(signature)) == 0) {
            remove_figure(folder, name);
        }
    }
    if (listing) {
        closedir(listing);
    }
}

static new_file open_figure_file(const figure *plot, const char *folder, const char *extension) {
    AUTO_FREE char *path = figure_path(folder, plot->name, extension);
    return new_file_open(path);
}

static bool write_sources(const figure *plot, const char *folder, const report_style *style,
                          const char *common, failure *why) {
    AUTO_FREE char *template_name = text_format("%s.gp", plot->script);
    char *body = read_template(template_name, why);
    if (!body) {
        return false;
    }
    new_file file = open_figure_file(plot, folder, "gp");
    fprintf(file.stream, SIGNATURE, plot->name);
    write_figure_script(file.stream, plot, style, common, body);
    free(body);
    if (!new_file_publish(&file, why)) {
        return false;
    }
    file = open_figure_file(plot, folder, "tex");
    write_latex_figure(file.stream, plot);
    if (!new_file_publish(&file, why)) {
        return false;
    }
    file = open_figure_file(plot, folder, "csv");
    write_data(file.stream, plot);
    return new_file_publish(&file, why);
}

static bool run_gnuplot(const figure *plot, const char *folder, failure *why) {
    AUTO_FREE char *script = text_format("%s.gp", plot->name);
    pid_t child = fork();
    if (child == 0) {
        /* Standard output is reserved for the table. -d stops gnuplot from reading the user's
         * start-up file. */
        if (chdir(folder) == 0 && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0) {
            execlp("gnuplot", "gnuplot", "-d", script, (char *)NULL);
#ifdef MKEC_GNUPLOT /* in the conda environment of the build, which need not be active */
            execl(MKEC_GNUPLOT, "gnuplot", "-d", script, (char *)NULL);
#endif
        }
        _exit(NOT_FOUND);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        return fail(why, "cannot start gnuplot: %s", strerror(errno));
    }
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND) {
        return fail(why, "cannot run gnuplot, so the figures are missing; install gnuplot-nox");
    }
    return status == 0 || fail(why, "gnuplot failed on %s/%s.gp", folder, plot->name);
}

bool draw_figures(figure_list *all, const char *folder, failure *why) {
    choose_looks(all);
    AUTO_FREE char *common = read_template("style.gp", why);
    bool ok = common && folder_create(folder, why);
    if (ok) {
        remove_earlier_figures(folder);
    }
    for (size_t i = 0; ok && i < all->count; i++) {
        ok = write_sources(&all->figures[i], folder, all->style, common, why);
    }
    progress meter = progress_start(all->count);
    for (size_t i = 0; ok && i < all->count; i++) {
        progress_show(&meter, i, "drawing %s", all->figures[i].name);
        ok = all->figures[i].is_drawn = run_gnuplot(&all->figures[i], folder, why);
    }
    progress_clear();
    return ok;
}
