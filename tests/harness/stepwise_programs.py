"""The stepwise programs that the tests of runs and of `mkec worst` share."""
import shlex
import sys

from support import SOURCE

PYTHON = f"{shlex.quote(sys.executable)} -S"  # without site packages it starts faster
EXAMPLE_FILE = SOURCE / "examples" / "program" / "stepwise.py"
EXAMPLE = f"{PYTHON} {shlex.quote(str(EXAMPLE_FILE))}"

# First-fit in the order of the lines. `start` wipes out the state by naming its variables anew.
SHELL_FIRST_FIT = r"""
while read -r word count k rest; do
    if [ "$word" = start ]; then run=$((run + 1)) colors=$k count=0; fi
    while [ "$count" -gt 0 ]; do
        read -r u v weight
        count=$((count - 1)) edge=$((u < v ? u : v))_$((u < v ? v : u)) after=-1 c=0
        before=$((color_RUN_$edge - 1))
        [ "$weight" = 0 ] || [ "$before" = -1 ] || continue
        while [ "$weight" != 0 ] && [ $after = -1 ] && [ $c -lt "$colors" ]; do
            [ $((used_RUN_${u}_$c + used_RUN_${v}_$c)) != 0 ] || after=$c
            c=$((c + 1))
        done
        [ $before != $after ] || continue
        c=$((before + after + 1))
        : $((used_RUN_${u}_$c ^= 1)) $((used_RUN_${v}_$c ^= 1)) $((color_RUN_$edge = after + 1))
        printf '%s\t%s\t%s\t%s\r\n' "$v" "$u" $before $after
    done
    printf ' \ndone\n'
done
""".replace("RUN", "${run}")


def changed_example(folder, old, new):
    """The flags for the example with one piece of its text replaced, under the name x."""
    text = EXAMPLE_FILE.read_text()
    assert text.count(old) == 1
    (folder / "changed.py").write_text(text.replace(old, new))
    return "--stepwise", f"x={PYTHON} {shlex.quote(str(folder / 'changed.py'))}"
