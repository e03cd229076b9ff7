# Distribution functions as staircases. About six markers on each tell them apart without colour.
eval open_output
plot for [i = 1:series] data using (of(i, 2)):3 with steps linestyle i, \
    for [i = 1:series] data every (Points[i] + 5) / 6 using (of(i, 2)):3 with points linestyle i
