# The share y of the step's demand that is carried, at each checkpoint.
eval open_output
plot for [i = 1:series] data using (of(i, 2)):3 with linespoints linestyle i \
    pointinterval (Points[i] + 9) / 10
