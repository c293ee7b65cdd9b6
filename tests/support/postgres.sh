#!/bin/bash
# Usage: tests/support/postgres.sh FOLDER
# Becomes a PostgreSQL server for a test. It keeps its data and its socket in FOLDER, listens on no
# port, and ends with the process that started it. Connect to:
#     postgresql:///postgres?host=FOLDER&user=gasket
set -euo pipefail

folder=$1
programs=$(pg_config --bindir)
if [[ ! -x $programs/initdb ]]; then
    programs=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort --version-sort | tail -n 1)
fi

# PostgreSQL refuses to run as root.
run=(setpriv --pdeathsig QUIT)
if ((EUID == 0)); then
    chown nobody "$folder"
    run+=(--reuid nobody --regid "$(id -g nobody)" --clear-groups)
fi

cd "$folder"
export LC_ALL=C
if [[ ! -d data ]]; then
    "${run[@]}" "$programs/initdb" --no-sync --auth trust --username gasket --encoding UTF8 data \
        >/dev/null
fi
# The tests kill processes, never the machine, so nothing is lost without fsync.
exec "${run[@]}" "$programs/postgres" -D data -k "$folder" -c listen_addresses= -c fsync=off \
    -c shared_buffers=16MB -c log_min_messages=panic
