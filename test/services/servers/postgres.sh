#!/usr/bin/env bash
# PostgreSQL on 127.0.0.1, in the foreground, empty at every start. Its one user is "tester".
set -euo pipefail
[[ $# == 2 && $1 =~ ^[0-9]+$ ]] || { echo "usage: $0 PORT PASSWORD" >&2; exit 2; }

# Left to itself, Debian's package would also make a database cluster for the machine.
if [ ! -d /usr/lib/postgresql ]; then
  bash "$(dirname "$0")/install.sh" postgresql-common
  [ "$(id -u)" = 0 ] && as_root=() || as_root=(sudo -n)
  "${as_root[@]}" sed -i 's/^#* *create_main_cluster.*/create_main_cluster = false/' /etc/postgresql-common/createcluster.conf
fi
compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || bash "$(dirname "$0")/install.sh" postgresql
bin=$(dirname "$(printf '%s\n' /usr/lib/postgresql/*/bin/initdb | sort -V | tail -1)")

# The server refuses to run as root, and no other user can enter root's scratch folders.
state=$(mktemp -d /tmp/entrawl-postgres-XXXXXX)
server=
trap '[ -z "$server" ] || { kill -INT "$server"; wait "$server"; } || true; rm -rf "$state"' EXIT
echo "$2" >"$state/password"
as_owner=()
if [ "$(id -u)" = 0 ]; then
  chown -R postgres "$state"
  as_owner=(setpriv --reuid postgres --regid postgres --init-groups)
fi

cd "$state"
"${as_owner[@]}" "$bin/initdb" --pgdata data --username tester --pwfile password --auth scram-sha-256 \
  --encoding UTF8 --no-locale --no-sync >&2
"${as_owner[@]}" "$bin/postgres" -D data -p "$1" -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off &
server=$!
wait "$server"
