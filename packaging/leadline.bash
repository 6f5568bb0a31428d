# shellcheck shell=bash
# Completes leadline's commands, options and choices from its own --help. Anything else is a file.
_leadline() {
    local program=$1 word=$2 previous=$3 words
    if ((COMP_CWORD == 1)); then
        words=$("$program" --help | grep -oP '^  (-h,)?\K[a-z-]{2,}(?= )')
    elif [[ $word == -* ]]; then
        words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oP '^  (-.,)?\K--[a-z0-9-]+')
    elif [[ $previous == --* ]]; then
        words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
            awk -v option="$previous" '$1 == option && $2 ~ /\|/ { gsub(/\|/, "\n", $2); print $2 }' | grep -v '[A-Z]')
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$word")
}
complete -o default -F _leadline leadline
