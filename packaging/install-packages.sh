#!/usr/bin/env bash
# Installs what is missing from the given groups of packages.txt, or names it where there is no apt.
set -euo pipefail

list=$(dirname "$0")/packages.txt
python=$(PATH=/usr/bin:$PATH command -v python3 || true)
# As in CMakeLists.txt, an active conda environment counts if the compiler is from there.
if [[ -n ${CONDA_PREFIX-} && $(command -v "${CC:-cc}") == "$CONDA_PREFIX"/* ]]; then
    python=$CONDA_PREFIX/bin/python3
fi

is_installed() {
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
}

probe_succeeds() {
    local name=${1#*:}
    case $1 in
    command:*) command -v "$name" ;;
    module:*) pkg-config --exists "$name" ;;
    header:*) echo "#include <$name>" | "${CC:-cc}" ${CONDA_PREFIX:+"-I$CONDA_PREFIX/include"} -E - ;;
    python:*) "$python" -c "import $name" ;;
    python-header:*) [[ -f $("$python" -c 'import sysconfig as s; print(s.get_path("include"))')/$name ]] ;;
    *) false ;;
    esac >/dev/null 2>&1
}

# Others are not asked for a password: sudo reports their attempts to the administrator.
can_sudo() {
    command -v sudo >/dev/null || return
    sudo -n true 2>/dev/null || { [[ " $(id -Gn) " =~ \ (sudo|wheel|admin)\  ]] && sudo true; }
}

# Those of the packages that apt offers. One call, since each may read all its lists anew.
offered() {
    LC_ALL=C apt-cache policy "$@" |
        awk '/^[^ ]/ { sub(/:.*/, ""); name = $0 } /^  Candidate: [0-9]/ { printf "%s ", name }'
}

required=() optional=() described=()
while read -r group package probe; do
    [[ " $* " == *" $group "* ]] || continue
    # A probe also accepts an equivalent package, such as gnuplot-qt, which ours would replace.
    if is_installed "$package" || probe_succeeds "$probe"; then
        continue
    elif [[ $probe == optional ]]; then
        optional+=("$package")
    else
        required+=("$package")
        described+=("$package (${probe/:/ })")
    fi
done <"$list"

give_up() {
    ((${#optional[@]} == 0)) || echo "Going without the optional packages ${optional[*]}." >&2
    ((${#required[@]} > 0)) || exit 0
    echo "$1 These packages are missing, given by their Debian names:" >&2
    printf '  %s\n' "${described[@]}" >&2
    exit 1
}

((${#required[@]} + ${#optional[@]} > 0)) || exit 0
command -v apt-get >/dev/null || give_up "This system has no apt-get."

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
# A throw-away machine need not wait for the disk after each file.
[[ ${CI-} != true ]] || apt+=(-o Dpkg::Options::=--force-unsafe-io)
if ((EUID != 0)); then
    can_sudo || give_up "Installing with apt needs root or sudo."
    apt=(sudo "${apt[@]}")
fi

"${apt[@]}" update || echo "Could not refresh all package lists; trying with those at hand." >&2
wanted=("${required[@]}")
((${#optional[@]} == 0)) || on_offer=$(offered "${optional[@]}")
for package in "${optional[@]}"; do
    if [[ " $on_offer" == *" $package "* ]]; then
        wanted+=("$package")
    else
        echo "Going without the optional package $package, which apt does not offer." >&2
    fi
done
((${#wanted[@]} > 0)) || exit 0
echo "Installing ${wanted[*]}" >&2
apt+=(install -y --no-install-recommends --no-remove)
"${apt[@]}" "${wanted[@]}" >/dev/null && exit 0

# An optional package may be the obstacle.
if ((${#wanted[@]} > ${#required[@]})) && "${apt[@]}" "${required[@]}" >/dev/null; then
    required=()
fi
give_up "apt-get failed."
