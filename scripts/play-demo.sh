# shellcheck shell=bash
# play_demo BINARY starts the demo on a free port, plays scripts/main-job.sh against it, and stops it.
play_demo() (
  scratch=$(mktemp -d)
  "$1" serve --demo --port 0 --data-dir "$scratch/data" >"$scratch/out" 2>"$scratch/log" &
  server=$!
  trap 'kill "$server" 2>/dev/null || true; rm -rf "$scratch"' EXIT
  until url=$(grep -s -o -m 1 'http://[0-9.:]*' "$scratch/out"); do
    kill -0 "$server" || { cat "$scratch/log"; exit 1; }
    sleep 0.2
  done
  DATA_DIR=$scratch/data scripts/main-job.sh "$url"
  kill "$server"
  wait "$server"
)
