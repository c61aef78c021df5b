#!/usr/bin/env bash
# Makes docs/report.png from the example corpus; arguments go to discover.
# Needs Chromium and the Noto CJK fonts.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

go run ./cmd/shengci discover examples/news -o "$work/run" "$@"
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-sync
  --disable-background-networking --disable-component-update)
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
"${SHENGCI_BROWSER:-chromium}" "${flags[@]}" --user-data-dir="$work/profile" --accept-lang=en --hide-scrollbars \
  --window-size=1440,900 --virtual-time-budget=5000 --screenshot=docs/report.png "file://$work/run/report.html"
