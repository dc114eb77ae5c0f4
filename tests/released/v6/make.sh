#!/bin/sh
# How these were written, by the program at commit ab3d5ba. Never write them again.
set -e
cd "$(dirname "$0")/../v1"
tontina run pool.toml --shard 1/2 --out ../v6/shard-1

# A broken link in the place of a history file stops a run at a known point.
partial=../v6/stopped.partial
mkdir -p $partial/checkpoint $partial/members
ln -s absent/file $partial/members/run-00000003.arrow
touch $partial/tontina.lock
tontina run pool.toml --histories 3 --out ../v6/stopped --threads 1 --checkpoint-every 0 --resume || true
rm $partial/members/run-00000003.arrow
