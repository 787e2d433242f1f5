# shellcheck shell=bash
# Completion for retroanim, whose --help has the commands, the options and their values. Where it offers nothing, bash
# completes file names.
_retroanim() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words help
  if ((COMP_CWORD == 1)); then
    words="$("$1" --help 2>/dev/null | sed -nE '/^Commands/,/^$/s/^  ([a-z]+) .*/\1/p') --help --version"
  else
    help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
    if [[ $previous == --set || $previous == -s ]]; then
      words=$(sed -nE '/^  -s, --set/,$s/^  --([a-z-]+=).*/\1/p' <<<"$help")
      compopt -o nospace 2>/dev/null
    elif [[ $current == -* ]]; then
      words=$(sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p' <<<"$help")
    elif [[ $previous =~ ^--[a-z-]+$ ]]; then
      words=$(sed -nE "s/^  (-., )?$previous=.*one of: //p" <<<"$help" | tr -d ,)
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$current")
}
complete -o default -F _retroanim retroanim
