# Two panels with one x axis. The lower has the measured ratio y. The upper has the proven bound,
# from the column `high`, on a scale of its own, since a bound can be many times the ratio.
# Where witnesses give the column `low`, a third panel between them has the worst ratios found.
panel_height = 54; panel_gap = 10
upper_panels = (greatest_low > 0 ? 2 : 1) * (panel_height + panel_gap)
ticks(most) = most <= 3.5 ? '(1, 1.5, 2, 3)' : most <= 24 ? '(1, 2, 5, 10, 20)' \
    : most <= 200 ? '(1, 3, 10, 30, 100)' \
    : most <= 1e5 ? '(1, 10, 100, "1k" 1e3, "10k" 1e4, "100k" 1e5)' \
    : most <= 1e10 ? '(1, 100, "10k" 1e4, "1M" 1e6, "1e8" 1e8)' : '(1, "1e9" 1e9)'
# Starts the panel that lies `lower` points up, shows values up to `most`, and has this `title`.
open_panel = 'unset label; unset arrow; unset xtics; most = most < 2 ? 2 : most; ' \
    .'set bmargin at screen up(lower); set tmargin at screen up(lower + panel_height); ' \
    .'set label title center rotate by 90 ' \
    .'at screen across(1 + line_height / 2), up(lower + panel_height / 2); ' \
    .'set logscale y; set yrange [1:most**1.1]; eval "set ytics ".ticks(most)'
eval open_output
set multiplot
plot for [i = 1:series] data using (of(i, 2)):3 with linespoints linestyle i

if (greatest_low > 0) {
    title = "worst found"; most = greatest_low; lower = bottom + plot_height + panel_gap
    eval open_panel
    plot for [i = 1:series] data using (of(i, 2)):4 with linespoints linestyle i
}
title = "proven"; most = greatest_high; lower = bottom + plot_height + upper_panels - panel_height
eval open_panel
# gnuplot refuses a plot without points, so an invisible line stands in if no algorithm has a bound.
plot for [i = 1:series] data using (of(i, 2)):5 with linespoints linestyle i, \
    data using 2:(1) with lines linetype nodraw
unset multiplot
