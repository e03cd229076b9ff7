# A band for each workload, headed by its name, with a row for each algorithm. x is the measured
# value, low and high are the ends of its interval, and y is the row.
rows = NoteY[notes] + series + 2
plot_height = 0.085 * rows
left = 0.15
set yrange [rows:0]
eval open_output
unset ytics
set border 1
set for [i = 1:notes] label 1000 + i Note[i] at graph 0, first NoteY[i] front
set for [i = 2:notes] arrow 1000 + i from graph 0, first NoteY[i] - 1.2 \
    to graph 1, first NoteY[i] - 1.2 nohead linecolor rgb "#888888" linewidth 0.5
plot for [i = 1:series] data using 2:(of(i, 3)):4:5 with xerrorbars linestyle i pointtype -1, \
    for [i = 1:series] data using 2:(of(i, 3)) with points linestyle i
