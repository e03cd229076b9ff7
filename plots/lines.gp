# A curve for each series; low and high are the ends of a bar around y.
eval open_output
plot for [i = 1:series] data using (dodged(of(i, 2), i)):3:4:5 @bars, \
    for [i = 1:series] data using (dodged(of(i, 2), i)):3 with linespoints linestyle i
