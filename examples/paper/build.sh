#!/usr/bin/env bash
# Compiles the plugin, does the runs of suite.yaml, makes the tables and figures, and typesets
# build/paper.pdf beside this script. A second call repeats only the runs that changed.
# MKEC names another program, and PLUGIN another C file.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

PATH=$here/../../build:$PATH # a checkout's own program comes first
mkec=$(command -v "${MKEC:-mkec}") || {
    echo "There is no mkec. Build or install it, or name it in MKEC." >&2
    exit 1
}
command -v pdflatex >/dev/null || {
    echo "There is no pdflatex. On Debian it comes with texlive-latex-recommended." >&2
    exit 1
}
mkec=$(realpath "$mkec")
plugin=$(realpath "${PLUGIN:-$here/../plugin/first_fit.c}")

mkdir -p "$here/build"
cd "$here/build"

# The headers are beside the program, in an installation or in a checkout.
"${CC:-cc}" -O2 -shared -fPIC -I "${mkec%/*}/../include" -I "${mkec%/*}/../algorithms/include" \
    "$plugin" -o plugin.so
"$mkec" suite ../suite.yaml -o results
"$mkec" report results --style ../style.yaml -o report >/dev/null

table() {
    "$mkec" table results --style ../style.yaml \
        -a first-fit,greedy,match-o,match-a,augment:effort=8 "$@"
}
table --columns k,mean_ratio --caption 'Mean ratio by the number of colours.' -o by-k.tex
table -k 4 --group-by workload --columns mean_ratio,recourse_per_update,ns_per_update \
    --caption 'Each workload with four colours.' -o by-workload.tex

# The second pass resolves the references.
for _ in 1 2; do
    pdflatex -interaction=batchmode -halt-on-error ../paper.tex >/dev/null ||
        { tail -n 30 paper.log >&2 && exit 1; }
done
echo "Wrote $PWD/paper.pdf"
