#!/bin/sh
# How these were written, by the program at commit 28d6dad. Never write them again.
set -e
cd "$(dirname "$0")/../v1"
tontina run pool.toml --shard 1/2 --out ../v2/shard-1
tontina sweep pool.toml --vary pool.fee=0,0.01 --histories 1 --shard 1/2 --out ../v2/sweep-shard-1
