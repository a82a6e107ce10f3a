#!/usr/bin/env bash
# MediaWiki on 127.0.0.1, in the foreground, with one page per {"url","title","text"} line.
# Search: /api.php?action=query&list=search&srwhat=text&format=json&srsearch=WORDS
set -euo pipefail
[[ $# == 3 && $1 =~ ^[0-9]+$ && -f $3 ]] || { echo "usage: $0 PORT STATE_DIR CORPUS.jsonl" >&2; exit 2; }
mkdir -p "$2"
port=$1 state=$(realpath "$2") corpus=$(realpath "$3")

bash "$(dirname "$0")/install.sh" mediawiki php-cli php-sqlite3 jq

code=/usr/share/mediawiki wiki=$state/wiki
export MW_CONFIG_FILE=$wiki/LocalSettings.php WIKI_PORT=$port
stamp=$(cat "$0" "$corpus" <(echo "$state") | sha256sum)
if [ "$(cat "$wiki/stamp" 2>/dev/null)" != "$stamp" ]; then
  rm -rf "$wiki" && mkdir "$wiki"
  php $code/maintenance/install.php --dbtype sqlite --dbpath "$wiki" --confpath "$wiki" --skins Vector \
    --server "http://127.0.0.1:$port" --scriptpath '' --pass "$(od -An -N16 -tx8 /dev/urandom | tr -d ' ')" \
    'Test Wiki' Admin >"$wiki/setup.log"
  cat >>"$MW_CONFIG_FILE" <<'PHP'
$wgServer = 'http://127.0.0.1:' . getenv( 'WIKI_PORT' );
$wgCacheDirectory = __DIR__ . '/cache';
$wgPingback = $wgUseInstantCommons = $wgEnableEmail = false;
$wgJobRunRate = 0;
$wgGroupPermissions['*']['edit'] = $wgGroupPermissions['*']['createaccount'] = false;
PHP
  # Characters that a wiki title may not hold become spaces.
  jq -rn '"<mediawiki xmlns=\"http://www.mediawiki.org/xml/export-0.11/\" version=\"0.11\">",
    (inputs | (.title | gsub("[#<>\\[\\]|{}[:cntrl:]]"; " ")) as $title | (.text | gsub("[\\x00-\\x08\\x0b-\\x1f]"; " ")) as $text
      | @html "<page><title>\($title)</title><ns>0</ns><revision><timestamp>2024-01-01T00:00:00Z</timestamp><contributor><ip>127.0.0.1</ip></contributor><text>\($text)</text></revision></page>"),
    "</mediawiki>"' "$corpus" >"$wiki/pages.xml"
  php $code/maintenance/importDump.php --no-updates "$wiki/pages.xml" >>"$wiki/setup.log" 2>&1
  php $code/maintenance/rebuildtextindex.php >>"$wiki/setup.log"
  echo "$stamp" >"$wiki/stamp"
fi

exec php -d opcache.enable_cli=1 -S "127.0.0.1:$port" -t $code
