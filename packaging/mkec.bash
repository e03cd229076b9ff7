# Bash completion for mkec. Commands, options and their values are read from the program itself.
_mkec() {
    local program=${1/#\~\//$HOME/} line=${COMP_LINE:0:COMP_POINT} typed
    # COMP_WORDS is also split at colons and equals signs, which an algorithm's options contain.
    read -ra typed <<<"$line"
    [[ $line != *[[:space:]] ]] || typed+=('')
    local command=${typed[1]} word=${typed[-1]} previous=${typed[-2]} words='' with_files=''
    if [[ $word == --*=* ]]; then
        previous=${word%%=*} word=${word#*=}
    fi
    COMPREPLY=()
    if ((${#typed[@]} == 2)); then
        words=$("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
        words+=" --help --version"
    elif [[ $word == -* ]]; then
        words=$(_mkec_help | sed -n 's/^ *\(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')
    else
        case $previous in
        -a | --algorithm) words=$(_mkec_algorithms "${word##*,}") word=${word##*,} ;;
        --format)
            words=$(_mkec_listed formats)
            [[ $command != table ]] || words=$(_mkec_choices --format)
            ;;
        --model)
            words=$(_mkec_listed models)
            [[ $command != exact ]] || with_files=yes
            ;;
        --adversary) words=$(_mkec_listed adversaries) ;;
        --*) words=$(_mkec_choices "$previous") ;;
        generate) words=$(_mkec_listed families) ;;
        fetch) words=$(_mkec_listed datasets) ;;
        list) words=$(_mkec_help | sed -n '1s/.*\[\([a-z|]*|[a-z]*\)\].*/\1/p' | tr '|' ' ') ;;
        suite) words=$(_mkec_help | grep -o "'[a-z-]*'" | tr -d "'") with_files=yes ;;
        "$command") [[ $(_mkec_help) != *INPUT* ]] || words=$(_mkec_listed datasets) with_files=yes ;;
        esac
    fi

    # Bash replaces what follows the last colon or equals sign. With no match it offers file names.
    local match whole=${typed[-1]} breaks=${COMP_WORDBREAKS//[^:=]/} kept=''
    [[ -z $breaks ]] || kept=${whole%"${whole##*["$breaks"]}"}
    for match in $(compgen -W "$words" -- "$word"); do
        match=${whole%"$word"}$match
        COMPREPLY+=("${match#"$kept"}")
    done
    if [[ $with_files && ${#COMPREPLY[@]} -gt 0 ]]; then
        compopt -o filenames 2>/dev/null
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
    elif [[ ${COMPREPLY[*]} == *= ]]; then
        compopt -o nospace 2>/dev/null
    fi
    return 0
}

# These see the `program` and `command` of _mkec.
_mkec_help() {
    "$program" "$command" --help 2>/dev/null
}

_mkec_listed() {
    "$program" list "$1" 2>/dev/null | sed -n 's/^  \([a-z][a-z0-9-]*\).*/\1/p'
}

# The values of an option whose help has "--header yes|no" or "--weights RULE  set, sum or count:".
_mkec_choices() {
    _mkec_help | grep -F -e "  $1 " -e ", $1 " |
        sed -En -e 's/^[^A-Z]* --[a-z-]+ ([a-z|]+)  .*/\1/p' \
            -e 's/.* [A-Z]+  +([a-z]+(, [a-z]+)*),? or ([a-z]+)[,:].*/\1 \3/p' | tr '|,' '  '
}

# Names of algorithms, or after a colon the ways to go on with that algorithm's options.
_mkec_algorithms() {
    if [[ $1 != *:* ]]; then
        _mkec_listed algorithms
        return
    fi
    "$program" list algorithms | awk -v name="${1%%:*}" -v start="${1%:*}" '
        /^  [^ ]/ { is_chosen = $1 == name }
        is_chosen && $1 ~ /^:/ {
            split($1, option, "=")
            count = split(option[2], values, "|")
            for (i = 1; i <= count; i++) {
                print start option[1] "=" (values[i] ~ /\.\./ ? "" : values[i])
            }
        }'
}

complete -o default -F _mkec mkec
