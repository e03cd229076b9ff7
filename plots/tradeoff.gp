# A point for each algorithm, joined where only a number such as the effort differs; x_low and
# x_high are the ends of a bar around a time. Note i labels a point of the series LabelOf[i]. LabelX
# and LabelY are its middle, and LeaderX and LeaderY the end of its line, as shares of the plot's
# width and height. A point below the axis is shown as an arrow down from the height arrow_tail.
rgb_of(i) = int("0x".Color[LabelOf[i]][2:7])
# Text in a light colour is hard to read, so it is darkened.
is_light(rgb) = 0.3 * (rgb >> 16) + 0.59 * (rgb >> 8 & 255) + 0.11 * (rgb & 255) > 135
darker(rgb) = (rgb >> 1 & 0x7f7f7f) + (rgb >> 2 & 0x3f3f3f)
text_color(i) = is_light(rgb_of(i)) ? darker(rgb_of(i)) : rgb_of(i)
is_below(y) = (sum [j = 1:notes] (IsBelow[j] && y <= NoteY[j] + 1e-6)) > 0
shown_y(y) = is_below(y) ? arrow_tail : y
eval open_output
do for [i = 1:notes] {
    set for [n = 1:lines(Note[i])] label line(Note[i], n) center front textcolor rgb text_color(i) \
        at graph LabelX[i], LabelY[i] + ((lines(Note[i]) + 1) / 2.0 - n) * line_height / plot_height
    if (HasLeader[i]) {
        set arrow from first NoteX[i], shown_y(NoteY[i]) to graph LeaderX[i], LeaderY[i] \
            nohead back linecolor rgb rgb_of(i) linewidth 0.7 dashtype (1, 2)
    }
    if (IsBelow[i]) {
        set arrow from first NoteX[i], arrow_tail to first NoteX[i], graph 0 \
            head filled size screen across(3.5), 25 fixed front linecolor rgb rgb_of(i)
    }
}
# The last series, which is the Pareto front if there is one, lies below all else.
x_bars = 'for [i = 1:series] data using (of(i, 2)):(shown_y($3)):11:12 with xerrorbars ' \
    .'linestyle i dashtype 1 linewidth bar_width pointtype -1, '
eval 'plot data using (of(series, 2)):3 with linespoints linestyle series, ' \
    .(has_x_bars ? x_bars : '') \
    .'for [i = series - (series > 1):1:-1] data using (of(i, 2)):3 with linespoints linestyle i'
