#!/usr/bin/env bash
# Xapian Omega on 127.0.0.1, in the foreground, indexing {"url","title","text"} lines.
# Form: /cgi-bin/omega    OpenSearch RSS: /cgi-bin/omega?FMT=opensearch&P=WORDS
set -euo pipefail
[[ $# == 3 && $1 =~ ^[0-9]+$ && -f $3 ]] || { echo "usage: $0 PORT STATE_DIR CORPUS.jsonl" >&2; exit 2; }
mkdir -p "$2"
port=$1 state=$(realpath "$2") corpus=$(realpath "$3")

bash "$(dirname "$0")/install.sh" xapian-omega busybox jq

omega=$state/omega
stamp=$(cat "$0" "$corpus" | sha256sum)
if [ "$(cat "$omega/stamp" 2>/dev/null)" != "$stamp" ]; then
  rm -rf "$omega" && mkdir -p "$omega/data" "$omega/www/cgi-bin"
  ln -s /usr/lib/cgi-bin/omega/omega "$omega/www/cgi-bin/omega"
  echo '<!DOCTYPE html><title>Test site</title><a href="/cgi-bin/omega">Search</a>' >"$omega/www/index.html"
  cat >"$omega/index.script" <<'SCRIPT'
url : field hash boolean=Q unique=Q
title : field index=S weight=3 index
text : spell index truncate=300 field=sample
SCRIPT
  jq -r 'map_values(tostring | gsub("\\s+"; " ")) | "url=\(.url)\ntitle=\(.title)\ntext=\(.text)\n"' "$corpus" |
    scriptindex "$omega/data/default" "$omega/index.script" >&2
  echo "$stamp" >"$omega/stamp"
fi

# Omega runs in www/cgi-bin and its settings cannot hold spaces, hence the relative path.
export OMEGA_CONFIG_FILE=$omega/omega.conf
printf '%s\n' 'database_dir ../../data' 'template_dir /usr/share/xapian-omega/templates' >"$OMEGA_CONFIG_FILE"
exec busybox httpd -f -c /dev/null -p "127.0.0.1:$port" -h "$omega/www"
