# The share y of the demand that is served with x switches. A curve has at most twelve markers.
eval open_output
plot for [i = 1:series] data using (of(i, 2)):3 with linespoints linestyle i \
    pointinterval (Points[i] + 11) / 12
