#!/usr/bin/env bash
# Installs those of the named Debian packages that are missing, without starting or enabling their services.
set -euo pipefail
installed=$(dpkg-query -W -f='${db:Status-Status}\n' "$@" 2>/dev/null | grep -cx installed || true)
[ "$installed" = $# ] && exit 0
command -v apt-get >/dev/null || { echo "These tests need Debian 12, to install: $*" >&2; exit 1; }
[ "$(id -u)" = 0 ] || exec sudo -n bash "$0" "$@"

# One installer at a time, so that none takes away the policy file under another.
exec 9>/var/lock/entrawl-test-install
flock 9

# Debian starts a package's service as it installs it, unless this file forbids that.
policy=/usr/sbin/policy-rc.d
if [ ! -e $policy ]; then
  trap 'rm -f $policy' EXIT
  printf '#!/bin/sh\nexit 101\n' >$policy
  chmod +x $policy
fi

services() { ls /etc/init.d 2>/dev/null | grep -xE 'apache2|postgresql|redis-server|uwsgi|php.*-fpm' || true; }
before=$(services)
apt-get -qq update >&2
DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 install -y --no-install-recommends "$@" >&2

# Nor are they to start at the next boot. Those that the machine had before are its owner's.
for service in $(comm -13 <(echo "$before") <(services)); do
  update-rc.d "$service" disable >&2 || true
done
