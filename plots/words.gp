# A value for each word along the x axis; the notes are the words. They have no order, so the points
# are not joined. The series stand side by side, so that equal values do not hide each other.
longest_shown = 24
shortened(word) = strlen(word) > longest_shown ? word[1:longest_shown - 1]."…" : word
# A tick's label is a format, in which a percent sign must be doubled.
literal(word) = strstrt(word, "%") == 0 ? word : \
    word[1:strstrt(word, "%")]."%".literal(word[strstrt(word, "%") + 1:*])
longest_word = 0
set xtics ()
do for [i = 1:notes] {
    set xtics add (literal(shortened(Note[i])) NoteX[i])
    if (strlen(shortened(Note[i])) > longest_word) { longest_word = strlen(shortened(Note[i])) }
}
set xrange [0.5:notes + 0.5]

# Words that would touch each other stand upright. The lengths are in inches.
letter_width = 0.06
is_upright = (longest_word + 1) * letter_width * notes > width - left - right
upright_room = is_upright ? (longest_word - 1) * letter_width : 0
bottom = bottom + upright_room
eval open_output
bottom = bottom - upright_room
if (is_upright) { set xtics rotate by 90 right }

unset arrow
beside(i) = of(i, 2) + (i - (series + 1) / 2.0) * (series > 5 ? 0.5 / series : 0.1)
plot for [i = 1:series] data using (beside(i)):3:4:5 with yerrorbars linestyle i dashtype 1 \
        pointtype -1, \
    for [i = 1:series] data using (beside(i)):3 with points linestyle i
