# shellcheck shell=bash
# What the shell tests share. A test is a function named test_*, run in an empty folder; it fails at its first
# failing command. The script ends by calling run_tests, which reports in TAP. ONLY may hold the start of
# the names to run.

if [[ ${RETROANIM_PRELOAD:-} ]]; then
  sanitized() { LD_PRELOAD=$RETROANIM_PRELOAD command "$@"; }
  gst-launch-1.0() { sanitized gst-launch-1.0 "$@"; }
  gst-inspect-1.0() { sanitized gst-inspect-1.0 "$@"; }
  gst-discoverer-1.0() { sanitized gst-discoverer-1.0 "$@"; }
  gst-play-1.0() { sanitized gst-play-1.0 "$@"; }
  gst-transcoder-1.0() { sanitized gst-transcoder-1.0 "$@"; }
  export -f sanitized gst-transcoder-1.0 gst-launch-1.0 gst-inspect-1.0 gst-discoverer-1.0 gst-play-1.0
fi

fail() {
  echo "$*" >&2
  exit 1
}

# Ends a test that cannot be made on this system.
skip() {
  echo "$*" >&2
  exit 77
}

# Two commands that both fail both print nothing, so these two refuse an empty value. `empty` is for that.
same() {
  [[ $2 ]] || fail "got '$1', but the wanted value is empty"
  [[ $1 == "$2" ]] || fail "got '$1', wanted '$2'"
}

contains() {
  [[ $2 ]] || fail "the text to look for in '$1' is empty"
  [[ $1 == *"$2"* ]] || fail "'$2' is not in '$1'"
}

empty() { [[ -z $1 ]] || fail "got '$1', wanted nothing"; }

# near GOT WANTED TOLERANCE
near() {
  awk -v got="$1" -v wanted="$2" -v tolerance="$3" 'BEGIN { exit !(got != "" && (got - wanted) ^ 2 <= tolerance ^ 2) }' ||
    fail "got $1, wanted $2 within $3"
}

# exits STATUS MESSAGE COMMAND... runs the command, which must end so and say so.
exits() {
  local status=0 said
  said=$("${@:3}" 2>&1) || status=$?
  [[ -z $2 ]] || contains "$said" "$2"
  [[ $status == "$1" ]] || fail "exit status $status, wanted $1: $said"
}

# Every file under a folder, hidden ones too, on one line.
files_in() { (cd "$1" && find . ! -type d -printf '%P\n' | LC_ALL=C sort | paste -sd ' '); }

# probe FILE STREAM FIELD[,FIELD...]
probe() { ffprobe -v error -count_packets -select_streams "$2" -show_entries "stream=$3" -of csv=p=0 "$1" | sed -n '1s/,$//;1p'; }

# pixel_of FILE X Y gives the first frame's pixel as RRGGBBAA.
pixel_of() { ffmpeg -v error -i "$1" -vf "format=rgba,crop=1:1:$2:$3" -frames 1 -f rawvideo - | od -An -tx1 | tr -d ' '; }

run_tests() {
  local name folder status number=0 failed=0
  for name in $(compgen -A function "test_${ONLY:-}"); do
    folder=$(mktemp -d)
    (
      set -eEo pipefail
      trap 'echo "failed at line $LINENO: $BASH_COMMAND" >&2' ERR
      cd "$folder"
      "$name"
    ) >"$folder.log" 2>&1 </dev/null
    status=$? # inside a condition, set -e would do nothing
    if ((status == 0)); then
      echo "ok $((++number)) ${name#test_}"
    elif ((status == 77)); then
      echo "ok $((++number)) ${name#test_} # SKIP $(tail -n 1 "$folder.log")"
    else
      echo "not ok $((++number)) ${name#test_}"
      tail -n 30 "$folder.log" | sed 's/^/# /'
      failed=1
    fi
    chmod -R u+w "$folder"
    rm -rf "$folder" "$folder.log"
  done
  echo "1..$number"
  return $failed
}
