# A band for each workload, headed by its name, with a row for each algorithm. x is the measured
# value, low and high are the ends of its interval, and y is the row. A heading of several lines
# moves all later rows down.
row_height = 6.2
line_rows = line_height / row_height
row(y) = y + sum [j = 1:notes] (NoteY[j] < y ? (lines(Note[j]) - 1) * line_rows : 0)
rows = row(NoteY[notes] + series + 2)
plot_height = row_height * rows
set yrange [rows:0]
eval open_output
unset ytics
set border 1
set for [i = 1:notes] for [n = 1:lines(Note[i])] label line(Note[i], n) \
    at graph 0, first row(NoteY[i]) + (n - 1) * line_rows front
set for [i = 2:notes] arrow from graph 0, first row(NoteY[i]) - 1.2 \
    to graph 1, first row(NoteY[i]) - 1.2 nohead linecolor rgb "#cccccc" linewidth 0.5
plot for [i = 1:series] data using (of(i, 2)):(row($3)):4:5 with xerrorbars linestyle i \
        dashtype 1 pointtype -1, \
    for [i = 1:series] data using (of(i, 2)):(row($3)) with points linestyle i
