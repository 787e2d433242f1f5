# shellcheck shell=bash

# quietly COMMAND... shows the command's output only if it fails, and then ends the script.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || {
    echo "$output" >&2
    exit 1
  }
}
