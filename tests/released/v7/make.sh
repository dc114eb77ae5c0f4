#!/usr/bin/env bash
# How the files beside this one were written: `make.sh PATH_TO_TONTINA`, with a build of c66d646.
# They stand for what users have stored, so they are never written again.
set -euo pipefail
tontina=$1
cd "$(dirname "$0")"
fees=pool.fee=0,0.01
smoothing=strategies.tontina.smoothing=10

"$tontina" run households.toml --out households
"$tontina" run households.toml --out dearer --histories 0 --set pool.fee=0.01
"$tontina" compare households dearer --out comparison
"$tontina" run population.toml --out population
"$tontina" fit deaths.csv --model lee-carter --out model
for part in 1 2; do
    shard=(--shard "$part/2" --histories 0)
    "$tontina" run households.toml --out "shard-$part" --shard "$part/2"
    "$tontina" run population.toml --out "population-shard-$part" "${shard[@]}"
    "$tontina" run households.toml --out "smoothed-shard-$part" "${shard[@]}" --set "$smoothing"
    "$tontina" sweep households.toml --out "sweep-shard-$part" "${shard[@]}" --vary "$fees"
done
"$tontina" run misread.toml --out misread-shard-1 --shard 1/2 --histories 0
"$tontina" run counted.toml --out counted-shard-1 --shard 1/2 --histories 0

# A broken link in the place of a file stops a run at a known point.
stop() {
    local partial=$1.partial obstacle=$1.partial/$2
    mkdir -p "$partial/checkpoint" "$(dirname "$obstacle")"
    ln -s absent/file "$obstacle"
    touch "$partial/tontina.lock"
    if "$tontina" "${@:3}" --out "$1" --threads 1 --checkpoint-every 0 --resume; then exit 1; fi
    rm -f "$obstacle"
    find "$partial" -type d -empty -delete
}
second=members/run-00000002.arrow
stop stopped $second run households.toml --histories 2
stop stopped-own-table $second run households.toml --histories 2 --set mortality.female=heavy-table.csv
stop stopped-smoothed $second run households.toml --histories 2 --set "$smoothing"
stop stopped-misread $second run misread.toml --histories 2
stop stopped-counted $second run counted.toml --histories 2
stop stopped-population $second run population.toml --histories 2
stop stopped-sweep cases/case-0002/$second sweep households.toml --histories 2 --vary "$fees"

# The workbench's folder, after an upload and a what-if.
coproc server { exec "$tontina" serve --no-open --folder workbench; }
read -r address <&"${server[0]}"
ask() { curl -sS --fail-with-body "${address%%/\?*}$1&token=${address##*=}" "${@:2}"; }
table=$(ask "/upload?name=heavy-table.csv" --data-binary @heavy-table.csv | sed 's/.*"path":"\([^"]*\)".*/\1/')
job=$(ask "/start?" --data-binary '{"question": "what-if", "values": {"field-extra-years": "3"},
    "text": "'"$(sed 's/"/\\"/g; s/$/\\n/' households.toml | tr -d '\n')"'[mortality]\nfemale = \"'"$table"'\""}')
until ask "/job?job=${job//[^0-9]/}" | grep -q '"has_ended":true'; do sleep 1; done
kill "$server_PID"

# Each report holds a charting library of several megabytes, and can be drawn again.
find . -name report.html -delete
