# The style that all figures share. The lines above it name the figure and its series, and lay it
# out. The data has the columns series, x, y, low, high, is_bound, title, label, objective and
# is_disturbed; then the rules of a fabric, or x_low and x_high, where it has such.
data = name.".csv"
set datafile separator ","
# Column c in the rows of series i. The other rows are undefined, and so not drawn.
of(i, c) = column(1) == i ? column(c) : NaN

# Each line of a text is a label of its own, since the terminals space lines differently.
first_break(text) = strstrt(text."\n", "\n")
rest_of(text) = text[first_break(text) + 1:*]
lines(text) = strlen(text) == 0 ? 0 : 1 + lines(rest_of(text))
line(text, n) = n > 1 ? line(rest_of(text), n - 1) : text[1:first_break(text) - 1]

# These turn points from the lower left corner into screen coordinates.
across(points) = points / width
up(points) = points / height

# gnuplot paints a white disc of the size pointintervalbox over each bar, and 5.4 takes 0 for 1.
reset_style = 'set border 3 linewidth 0.8; unset key; ' \
    .'set grid linetype 1 linecolor rgb "#e6e6e6" linewidth 0.5; set errorbars 0.3; ' \
    .'set pointintervalbox 0.001; unset label; unset arrow; notice = ""; upper_panels = 0'
# gnuplot's own dots are so sparse that a light line of them vanishes in print.
set dashtype 3 (2, 3)
mark_stretched = 'notice = "axis stretched at the top"'
bar_width = 0.5
bars = 'with yerrorbars linestyle i dashtype 1 linewidth bar_width pointtype -1'

# A script evaluates this once it has settled plot_height. The PDF is for a paper, where the caption
# says what the heading does.
open_output = 'shown_heading = format eq "pdf" ? "" : heading; ' \
    .'top = 4.5 + line_height * (lines(notice) + lines(shown_heading)); ' \
    .'height = 1.0 * ceil(bottom + plot_height + upper_panels + top); ' \
    .'eval format eq "pdf" ? pdf_terminal : format eq "svg" ? svg_terminal : png_terminal; ' \
    .'set output name.".".format; ' \
    .'set xtics nomirror out scale 0.5 offset 0, tick_offset; ' \
    .'set ytics nomirror out scale 0.5 offset 0.5, 0; ' \
    .'set lmargin at screen across(left); set rmargin at screen across(width - right); ' \
    .'set bmargin at screen up(bottom); set tmargin at screen up(bottom + plot_height); ' \
    .'set for [i = 1:series] style line i linecolor rgb Color[i] dashtype Dash[i] ' \
    .'linewidth 1.1 pointtype Marker[i] pointsize point_size; ' \
    .'eval label_axes; eval label_top; eval draw_key'
label_axes = 'set for [n = 1:lines(x_label)] label line(x_label, n) center ' \
    .'at screen across((left + width - right) / 2), ' \
    .'up(bottom - tick_room - (n - 0.5) * line_height); ' \
    .'set for [n = 1:lines(y_label)] label line(y_label, n) center rotate by 90 ' \
    .'at screen across(1 + (n - 0.5) * line_height), up(bottom + plot_height / 2)'
label_top = 'set for [n = 1:lines(shown_heading)] label line(shown_heading, n) right ' \
    .'at screen across(width - right), up(height - 1 - (n - 0.5) * line_height) ' \
    .'textcolor rgb "#666666"; ' \
    .'set for [n = 1:lines(notice)] label notice right textcolor rgb "#666666" ' \
    .'at screen across(width - right), up(bottom + plot_height + 3 + line_height / 2)'
draw_key = 'set for [i = 1:keys] arrow from screen across(KeyX[i]), up(KeyY[i]) ' \
    .'to screen across(KeyX[i] + key_sample), up(KeyY[i]) nohead linestyle i; ' \
    .'set for [i = 1:keys] label "" at screen across(KeyX[i] + key_sample / 2), up(KeyY[i]) ' \
    .'point linecolor rgb Color[i] pointtype Marker[i] pointsize point_size; ' \
    .'set for [i = 1:keys] for [n = 1:lines(Key[i])] label line(Key[i], n) ' \
    .'at screen across(KeyX[i] + key_indent), up(KeyY[i] - (n - 1) * line_height)'

# With these values of fontscale, the type has font_size points in all three formats. gnuplot rounds
# the size of a PDF down to whole points, so a little is added against errors of rounding.
font(size) = sprintf("DejaVu Sans,%g", size)
pdf_terminal = 'set terminal pdfcairo noenhanced size (width + 0.01) / 72, (height + 0.01) / 72 ' \
    .'font font(font_size) fontscale 0.75; point_size = 0.55; tick_offset = 0.3'
svg_terminal = 'set terminal svg noenhanced size 2 * width, 2 * height dynamic ' \
    .'font font(2 * font_size) linewidth 1.4 background "white"; ' \
    .'point_size = 0.85; tick_offset = 0.5'
png_terminal = 'set terminal pngcairo noenhanced size width * 300 / 72, height * 300 / 72 ' \
    .'font font(font_size) fontscale 3.125 linewidth 2.6 dashlength 1.2; ' \
    .'point_size = 2.2; tick_offset = 0.3'
