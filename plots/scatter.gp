# A scatter plot; low and high are the ends of a bar around y. The points of a series are not joined,
# since they are workloads of different kinds.
eval open_output
unset arrow
plot for [i = 1:series] data using (of(i, 2)):3:4:5 @bars, \
    for [i = 1:series] data using (of(i, 2)):3 with points linestyle i
