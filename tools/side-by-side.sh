#!/bin/sh
# Runs two commands at once, prints the second's output after the first's, and fails if either does.
set -u
log=$(mktemp)
trap 'rm -f "$log"' EXIT

sh -c "$2" >"$log" 2>&1 &
second=$!
status=0
sh -c "$1" || status=1
wait "$second" || status=1
cat "$log"
exit $status
