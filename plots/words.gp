# A value for each word along the x axis; the notes are the words. They have no order, so the points
# are not joined. The series stand side by side, so that equal values do not hide each other.
set xrange [0.5:notes + 0.5]
set xtics ()
set for [i = 1:notes] xtics add ("" NoteX[i])
eval open_output
unset arrow
do for [i = 1:notes] {
    x = left + (width - left - right) * (NoteX[i] - 0.5) / notes
    do for [n = 1:lines(Note[i])] {
        if (are_upright) {
            set label line(Note[i], n) right rotate by 90 \
                at screen across(x + (n - (lines(Note[i]) + 1) / 2.0) * line_height), up(bottom - 4)
        } else {
            set label line(Note[i], n) center \
                at screen across(x), up(bottom - 3.5 - (n - 0.5) * line_height)
        }
    }
}
beside(i) = of(i, 2) + (i - (series + 1) / 2.0) * (series > 5 ? 0.5 / series : 0.1)
plot for [i = 1:series] data using (beside(i)):3:4:5 @bars, \
    for [i = 1:series] data using (beside(i)):3 with points linestyle i
