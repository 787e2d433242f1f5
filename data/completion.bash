# shellcheck shell=bash
# Completion for retroanim, whose --help has the options. Where it offers nothing, bash completes file names.
_retroanim() {
  local current=${COMP_WORDS[COMP_CWORD]} words=
  case $COMP_CWORD,${COMP_WORDS[COMP_CWORD - 1]} in
  1,*) words="export gallery info extract trace thumbnail --help --version" ;;
  *,--format) words="mp4 webm mkv gif apng webp png sheet" ;;
  *,--look) words="plain creature effect game" ;;
  *,--show) words="auto movements programs sprites icons scene pictures" ;;
  *,--background) words="transparent black white grey" ;;
  *,--set | *,-s)
    words=$("$1" export --help 2>/dev/null | sed -nE '/^  -s, --set/,$s/^  --([a-z-]+=).*/\1/p')
    compopt -o nospace 2>/dev/null
    ;;
  *) [[ $current != -* ]] || words=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p') ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _retroanim retroanim
