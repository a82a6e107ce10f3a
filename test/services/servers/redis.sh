#!/usr/bin/env bash
# Redis on 127.0.0.1, in the foreground, empty at every start.
set -euo pipefail
[[ $# == 2 && $1 =~ ^[0-9]+$ ]] || { echo "usage: $0 PORT STATE_DIR" >&2; exit 2; }
mkdir -p "$2"

bash "$(dirname "$0")/install.sh" redis-server

exec redis-server --bind 127.0.0.1 --port "$1" --dir "$2" --save '' --appendonly no
