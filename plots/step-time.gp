# The time of a step at the percentiles x, which are set at equal distances.
place(percentile) = percentile < 99 ? 1 : percentile < 100 ? 2 : 3
set xrange [0.85:3.15]
set xtics ("50" 1, "99" 2, "slowest" 3)
eval open_output
plot for [i = 1:series] data using (place($2)):(of(i, 3)) with linespoints linestyle i
