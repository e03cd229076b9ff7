#!/usr/bin/env bash
# From a fresh checkout to tables and plots, or to a full test run.
set -euo pipefail
cd "$(dirname "$0")"

usage() {
    cat <<'TEXT'
usage: ./run_all.sh [weighted | switches | paper | benchmark | benchmark-published]
                    [options of 'mkec suite']
       ./run_all.sh test [options of ctest]
       ./run_all.sh manual [--check] | reference NAME...

Installs missing packages, builds build/mkec, and then
  (nothing)  runs the default suite, and writes tables and plots to results/default
  weighted   does the same for the suite on weighted demand, in results/weighted
  switches   does the same for the number of switches that a fabric needs, in results/switches
  paper      does the same for the long suite that covers the whole paper, two runs at a time,
             and tests the paper's claims, in results/paper
  benchmark  does the same for the standard benchmark, two runs at a time, in results/benchmark,
             and compares the results with the reference. With --plugin, --stepwise, --command
             or --add it runs only that algorithm, and ranks it among ours in
             results/benchmark-leaderboard
  benchmark-published
             likewise for the benchmark's optional part, whose data sets it downloads first
  test       runs every test
  manual     fills in each measured figure of the README and the manual from results/reference
  reference  measures files of results/reference again, and then does the same. The names are
             default, paper, switches, benchmark, benchmark-published, claims and parts

An interrupted suite goes on where it stopped. Example: ./run_all.sh paper --jobs 1

Packages come from apt, or where there is no apt or no root from conda-forge, into .conda.
MKEC_CONDA=DIR takes them from conda-forge in any case, into DIR.
TEXT
}

# Commands in one checkout take turns to set up, build, test and report. Where there is no flock, or
# the file system has no locks, they go without.
lock() {
    mkdir -p build
    exec 9>>build/run_all.lock
    flock --nonblock --conflict-exit-code 75 9 2>/dev/null || (($? != 75)) || {
        echo "Waiting for another ./run_all.sh in this checkout." >&2
        flock 9
    }
}

unlock() {
    flock --unlock 9 2>/dev/null || true
    exec 9>&-
}

# What `conda activate` does, less the compilers and libraries of any loaded cluster modules.
activate() {
    unset CC CXX CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LIBRARY_PATH PKG_CONFIG_PATH PYTHONPATH
    unset CFLAGS CXXFLAGS CPPFLAGS LDFLAGS CMAKE_PREFIX_PATH
    export CONDA_PREFIX=$1 PATH=$1/bin:$PATH
    local script
    set +eu
    for script in "$1"/etc/conda/activate.d/*.sh; do
        # shellcheck source=/dev/null
        [[ ! -f $script ]] || source "$script" >&2
    done
    set -eu
}

# install_packages GROUP...: the groups of packaging/packages.txt.
install_packages() {
    local prefix=${MKEC_CONDA:-$PWD/.conda} files=(environment.yml)
    [[ $prefix == /* ]] || prefix=$OLDPWD/$prefix
    if [[ -z ${MKEC_CONDA-} && ! -f $prefix/mkec-packages.txt ]]; then
        packaging/install-packages.sh "$@" && return
        echo "Trying conda-forge instead." >&2
    fi
    [[ " $* " != *" test "* ]] || files+=(tests/environment.yml)
    packaging/install-conda.sh "$prefix" "${files[@]}"
    activate "$prefix"
    toolchain=$prefix python=$prefix/bin/python3
}

# Turns the build's line for each file into a percentage, which a terminal gets on one line and a
# log in steps of 20. Warnings and errors pass through.
show_progress() {
    local line percent shown=-1 ninja='^\[([0-9]+)/([0-9]+)\]' make='^\[ *([0-9]+)%\]'
    while IFS= read -r line; do
        if [[ $line =~ $ninja ]]; then
            # Ninja first counts the few steps that find out what is to be built.
            ((BASH_REMATCH[2] > 9)) || continue
            percent=$((100 * BASH_REMATCH[1] / BASH_REMATCH[2]))
        elif [[ $line =~ $make ]]; then
            percent=${BASH_REMATCH[1]}
        else
            [[ $line == 'ninja: no work'* ]] || printf '%s\n' "$line"
            continue
        fi
        if [[ -t 1 ]]; then
            printf 'Building mkec: %d%%\r' "$percent"
        elif ((shown < 0 || percent / 20 > shown / 20)); then
            echo "Building mkec: $percent%"
        fi
        shown=$percent
    done
    [[ ! -t 1 ]] || printf '\033[K'
}

# build TESTS: with ON the tests are built too.
build() {
    # CMake remembers compilers and libraries, and those of two sources do not mix.
    if [[ $(cat build/toolchain.txt 2>/dev/null) != "$toolchain" ]]; then
        rm -rf build/CMakeCache.txt build/CMakeFiles
        echo "$toolchain" >build/toolchain.txt
    fi
    local generator=(-G Ninja)
    [[ ! -e build/CMakeCache.txt ]] || generator=()
    cmake -S . -B build "${generator[@]}" --log-level=WARNING \
        -DMKEC_BUILD_TESTS="$1" -DMKEC_WERROR="${MKEC_WERROR:-OFF}" >&2
    cmake --build build --parallel "$cores" | show_progress >&2
}

# set_up TESTS GROUP...
set_up() {
    lock
    install_packages "${@:2}"
    build "$1"
    unlock
}

# report FOLDER [RESULTS...]: of those results and the folder's own.
report() {
    lock
    build/mkec report "${@:2}" "$1/results.h5" -o "$1" --brief
}

run_suite() {
    local suite=$1
    shift
    set_up OFF build
    build/mkec suite "suites/$suite.yaml" -o "results/$suite" "$@" >&2
    local claims=0
    if [[ $suite == paper ]]; then
        build/mkec claims -o results/paper || claims=$?
    fi
    report "results/$suite"
    return "$claims"
}

fetch_data_sets() {
    local names
    names=$(sed -n 's/.*dataset: *\([a-z-]*\).*/\1/p' "suites/$1.yaml" | sort -u)
    # shellcheck disable=SC2086 # a name has no spaces
    build/mkec fetch $names >&2
}

adds_an_algorithm() {
    local option
    for option; do
        [[ ! $option =~ ^--(plugin|stepwise|command|add)(=|$) ]] || return 0
    done
    return 1
}

run_benchmark() {
    local suite=$1 reference=results/reference/$1.h5 folder=results/$1
    shift
    set_up OFF build
    [[ $suite == benchmark ]] || fetch_data_sets "$suite"
    local command=(build/mkec suite "suites/$suite.yaml" --jobs "$jobs")
    if adds_an_algorithm "$@"; then
        "${command[@]}" -o "$folder-leaderboard" --reference "$reference" "$@" >&2
        report "$folder-leaderboard" "$reference"
        return
    fi
    "${command[@]}" -o "$folder" "$@" >&2
    report "$folder"
    # With options, the runs may be a part of the reference only.
    (($# > 0)) || build/mkec compare "$reference" "$folder/results.h5" --exact
}

# The runs are made in a folder of their own, which has none of the user's algorithms.
measure_reference() {
    local name=$1 folder=results/for-reference/$1
    case $name in
    default | paper | switches | benchmark | benchmark-published)
        [[ $name != benchmark-published ]] || fetch_data_sets "$name"
        local parallel=$jobs
        [[ $name != default ]] || parallel=1
        build/mkec suite "suites/$name.yaml" -o "$folder" --jobs "$parallel" --prune --retime >&2
        build/mkec merge "$folder" --publish -o "$folder/public.h5" >&2
        mv "$folder/public.h5" "results/reference/$name.h5"
        ;;
    claims) build/mkec claims -o results/reference >&2 ;;
    parts) "$python" harness/benchmarks/measure_parts.py ;;
    *) refuse "results/reference has nothing of the name '$name'" ;;
    esac
}

update_reference() {
    (($# > 0)) || refuse "reference needs the names of what is to be measured again"
    set_up ON build test
    local name
    for name; do
        measure_reference "$name"
    done
    "$python" docs/figures/update.py
}

update_manual() {
    set_up OFF build test
    "$python" docs/figures/update.py "$@"
}

refuse() {
    echo "run_all.sh: $1" >&2
    usage >&2
    exit 2
}

run_tests() {
    lock
    install_packages build test
    build ON
    cd build
    ctest --parallel "$cores" --output-on-failure --no-tests=error --timeout 900 "$@" 9>&-
    # ctest hides what a passing test says, and so what it skipped.
    grep -sE '^SKIPPED|^\[ +SKIPPED +\] [a-z]' Testing/Temporary/LastTest.log | sort -u || true
}

toolchain= # the conda environment in use, if any
cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
jobs=$((cores > 1 ? 2 : 1))
python=/usr/bin/python3 # which has Debian's packages
case ${1-} in
-h | --help | help) usage ;;
test) run_tests "${@:2}" ;;
weighted | switches) run_suite "$@" ;;
paper) run_suite paper --jobs "$jobs" "${@:2}" ;;
benchmark | benchmark-published) run_benchmark "$@" ;;
manual) update_manual "${@:2}" ;;
reference) update_reference "${@:2}" ;;
'' | -*) run_suite default "$@" ;;
*) refuse "unknown mode '$1'" ;;
esac
