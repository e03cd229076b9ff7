# Latency at the percentiles x, which are set at equal distances; low and high are the ends of a bar
# around y.
place(percentile) = percentile < 99 ? 1 : percentile < 99.9 ? 2 : percentile < 100 ? 3 : 4
dodged(x, i) = place(x) + (i - (series + 1) / 2.0) * 0.4 / (series + 3)
set xrange [0.75:4.25]
set xtics ("50" 1, "99" 2, "99.9" 3, "slowest" 4)
eval open_output
plot for [i = 1:series] data using (dodged($2, i)):(of(i, 3)):4:5 @bars, \
    for [i = 1:series] data using (dodged($2, i)):(of(i, 3)) with linespoints linestyle i
