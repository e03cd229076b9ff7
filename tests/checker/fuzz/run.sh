#!/usr/bin/env bash
# usage: run.sh [RUNS [SEED]]
# Runs libFuzzer on the checker, from the example certificates. The defaults are the short run of
# CI. An input that fails is left in build/fuzz-checker.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../../.." && pwd)
mkdir -p "$root/build/fuzz-checker"
cd "$root/build/fuzz-checker"

compile=(clang -std=c11 -O1 -g1 "-fsanitize=fuzzer,address,undefined" -fno-sanitize-recover=all)
if ! "${compile[@]}" -x c - -o probe <<<'int LLVMFuzzerTestOneInput;' 2>/dev/null; then
    echo "Skipping the checker's fuzzer: it needs clang with libFuzzer (libclang-rt-dev)."
    exit 0
fi
"${compile[@]}" -I"$root" "$here/certificates.c" -o certificates

echo "Fuzzing the checker"
rm -rf corpus
cp -r "$here/../examples" corpus
# The refusals of the checker are silenced; the fuzzer and the sanitizers still report.
./certificates -runs="${1:-20000}" -seed="${2:-1}" -dict="$here/words.dict" -max_len=1024 \
    -timeout=60 -close_fd_mask=2 corpus >log 2>&1 || {
    tail -n 60 log
    exit 1
}
