#!/usr/bin/env bash
# searx on 127.0.0.1, in the foreground, with a single engine and none of the stock ones.
# The engine is a SQLite index of the {"url","title","text"} lines or, given ENGINE_PORT, the
# server at http://127.0.0.1:ENGINE_PORT/search?q=&page= answering {"results":[{url,title,text}]}.
# Search: /search?format=json&q=WORDS
set -euo pipefail
[[ $# -ge 3 && $1${4:-} =~ ^[0-9]+$ && -f $3 ]] || { echo "usage: $0 PORT STATE_DIR CORPUS.jsonl [ENGINE_PORT]" >&2; exit 2; }
mkdir -p "$2"
port=$1 state=$(realpath "$2") corpus=$(realpath "$3")

bash "$(dirname "$0")/install.sh" searx uwsgi-core uwsgi-plugin-python3

export SEARX_SETTINGS_PATH=$state/settings.yml no_proxy=127.0.0.1
/usr/bin/python3 - "$port" "$state" "$corpus" "${4:-}" <<'PYTHON'
import json, os, secrets, sqlite3, sys
port, state, corpus, engine_port = sys.argv[1:]
if engine_port:
    engine = dict(engine="json_engine", enable_http=True, paging=True, results_query="results",
                  search_url=f"http://127.0.0.1:{engine_port}/search?q={{query}}&page={{pageno}}",
                  url_query="url", title_query="title", content_query="text")
else:
    db = sqlite3.connect(f"{state}/corpus.db")
    db.executescript("DROP TABLE IF EXISTS docs; CREATE VIRTUAL TABLE docs USING fts5(url UNINDEXED, title, text)")
    db.executemany("INSERT INTO docs VALUES (:url, :title, :text)",
                   (json.loads(line) for line in open(corpus, encoding="utf-8") if line.strip()))
    db.commit()
    # Each word is quoted, so that punctuation is never read as FTS5 syntax.
    words = """'"' || replace(replace(:query, '"', ''), ' ', '" "') || '"'"""
    engine = dict(engine="sqlite", database=f"{state}/corpus.db", result_template="default.html",
                  query_str="SELECT url, title, snippet(docs, 2, '', '', '...', 40) AS content "
                            f"FROM docs WHERE docs MATCH {words} ORDER BY rank")
share = "/usr/share/python3-searx"
with open(os.environ["SEARX_SETTINGS_PATH"], "w", encoding="utf-8") as out:
    json.dump({
        "general": dict(debug=False, instance_name="searx"),
        "search": dict(safe_search=0, autocomplete="", default_lang="", ban_time_on_fail=5, max_ban_time_on_fail=120),
        "server": dict(port=int(port), bind_address="127.0.0.1", secret_key=secrets.token_hex(16),
                       base_url=False, image_proxy=False, http_protocol_version="1.1"),
        "ui": dict(static_path=f"{share}/static", templates_path=f"{share}/templates",
                   default_theme="oscar", default_locale=""),
        "preferences": dict(lock=["autocomplete", "image_proxy"]),  # both would call other hosts
        "outgoing": dict(request_timeout=2.0),
        "engines": [dict(engine, name="local", shortcut="lo", categories="general")],
        "locales": dict(en="English"),
        "doi_resolvers": dict(none="http://127.0.0.1/"),
        "default_doi_resolver": "none",
    }, out, indent=1, ensure_ascii=False)
PYTHON

exec /usr/bin/uwsgi-core --plugin python3 --http-socket "127.0.0.1:$port" --module searx.webapp \
  --master --workers 2 --lazy-apps --enable-threads --single-interpreter --need-app --die-on-term --disable-logging \
  --cache2 name=searxcache,items=2000,blocks=2000,blocksize=4096,bitmap=1 --add-header 'Connection: close'
