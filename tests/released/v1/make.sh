#!/usr/bin/env bash
# How the files beside this one were written: `make.sh PATH_TO_TONTINA`, with a build of 25e44e5.
# They stand for what users have stored, so they are never written again.
set -euo pipefail
tontina=$1
cd "$(dirname "$0")"
rule=pool.sharing=group-self-annuitization
fees=pool.fee=0,0.01

"$tontina" run pool.toml --out arrow
"$tontina" run pool.toml --out parquet --format parquet
"$tontina" sweep pool.toml --out sweep --vary pool.sharing=nominal-gain,overlay,group-self-annuitization
"$tontina" run control.toml --out control
"$tontina" run pool.toml --out gsa-shard --shard 1/1 --histories 0 --set "$rule"
for part in 1 2; do
    "$tontina" run pool.toml --out "shard-$part" --shard "$part/2"
    "$tontina" sweep pool.toml --out "sweep-shard-$part" --shard "$part/2" --vary "$fees"
done

# A folder in the place of a history file stops a run at a known point.
stop() {
    local partial=$1.partial obstacle=$1.partial/$2
    mkdir -p "$partial/checkpoint" "$obstacle"
    touch "$partial/tontina.lock"
    if "$tontina" "${@:3}" --out "$1" --threads 1 --checkpoint-every 0 --resume; then exit 1; fi
    find "$partial" -type d -empty -delete
}
stop stopped members/run-00000003.arrow run pool.toml --histories 3
stop stopped-gsa members/run-00000002.arrow run pool.toml --histories 2 --set "$rule"
stop stopped-sweep cases/case-0002/members/run-00000002.arrow sweep pool.toml --histories 2 --vary "$fees"

# Each report holds a charting library of several megabytes, and can be drawn again.
rm ./*/report.html
