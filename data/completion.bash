# shellcheck shell=bash
# Completion for retroanim. Where it offers nothing, bash completes file names.
_retroanim() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
  if ((COMP_CWORD == 1)); then
    words="export info extract trace thumbnail --help --version"
  elif [[ $previous == --format ]]; then
    words="mp4 webm mkv gif png"
  elif [[ $previous == --set || $previous == -s ]]; then
    words="audio-delay= background= colors= cycle= directory= entry= framerate= images= layers= look= loops= max-frames= movement=
      program= scale= script= seed= show= sprites="
    compopt -o nospace 2>/dev/null
  elif [[ $current == -* ]]; then
    words=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -nE 's/^  (-., )?(--[a-z]+).*/\2/p')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _retroanim retroanim
