# Two panels with one x axis. The lower has the measured ratio y. The upper has the proven bound,
# from the column `high`, on a scale of its own, since a bound can be many times the ratio.
# Where witnesses give the column `low`, a third panel between them has the worst ratios found.
found_height = lower_ends > 0 ? 0.9 : 0
plot_height = 2.4 + found_height
eval open_output
set multiplot
set tmargin at screen (bottom + 1.5) / h
plot for [i = 1:series] data using (of(i, 2)):3 with linespoints linestyle i

unset label; unset arrow; unset xlabel; unset xtics
if (lower_ends > 0) {
    set bmargin at screen (bottom + 1.65) / h; set tmargin at screen (bottom + 1.5 + found_height) / h
    set ylabel "worst found"; set logscale y 2; set yrange [1:2<*]; set offsets 0, 0, graph 0.1, 0
    set ytics autofreq; set ytics add (1.5, 3)
    plot for [i = 1:series] data using (of(i, 2)):4 with linespoints linestyle i
}
set bmargin at screen (bottom + 1.65 + found_height) / h; set tmargin at screen 1 - top / h
set ylabel "proven"; set logscale y 10; set yrange [1:5<*]
set ytics (1, 10, 100, "1k" 1e3, "10k" 1e4, "100k" 1e5, "1M" 1e6)
if (highest < 300) { set ytics add (3, 30) }
set autoscale yfixmax; set offsets 0, 0, graph 0.05, 0
# gnuplot refuses a plot without points, so an invisible line stands in if no algorithm has a bound.
plot for [i = 1:series] data using (of(i, 2)):5 with linespoints linestyle i, \
    data using 2:(1) with lines linetype nodraw
unset multiplot
unset offsets
