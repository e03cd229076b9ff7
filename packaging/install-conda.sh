#!/usr/bin/env bash
# usage: install-conda.sh PREFIX ENVIRONMENT.yml ...
# Installs the packages of those files from conda-forge into PREFIX, unless it did so before.
set -euo pipefail

prefix=$1
installed=$prefix/mkec-packages.txt
mapfile -t packages < <(sed -n '/^dependencies:/,/^[a-z]/s/^  - \([^ #]*\).*/\1/p' "${@:2}")
if [[ -f $installed ]] && ! grep -qvxFf "$installed" < <(printf '%s\n' "${packages[@]}"); then
    exit 0
fi

# `conda init` and `micromamba shell init` make shell functions, and leave the program in a variable.
for candidate in "${MAMBA_EXE-}" micromamba mamba "${CONDA_EXE-}" conda; do
    installer=$(type -P "$candidate") && break
done || {
    echo "Without apt and root, mkec's packages come from conda-forge. That needs micromamba, mamba"
    echo "or conda on the PATH. Each installs without root, and clusters often have a module for one."
    exit 1
} >&2
if [[ $prefix == *[[:space:]]* ]]; then
    echo "conda-forge's tools fail under a path with a space, as in '$prefix'." >&2
    echo "Set MKEC_CONDA to a folder without one." >&2
    exit 1
fi

action=create
[[ ! -d $prefix/conda-meta ]] || action=install
# conda would delete a folder that is in its way.
if [[ $action == create && -n $(ls -A "$prefix" 2>/dev/null) ]]; then
    echo "'$prefix' is neither empty nor a conda environment. Delete it, or set MKEC_CONDA." >&2
    exit 1
fi
[[ $action == install ]] || rmdir "$prefix" 2>/dev/null || true

echo "Installing from conda-forge into $prefix: ${packages[*]}" >&2
"$installer" "$action" --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge \
    "${packages[@]}" >&2
printf '%s\n' "${packages[@]}" >>"$installed"
