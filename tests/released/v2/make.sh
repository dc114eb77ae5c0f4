#!/bin/sh
# How these were written, by the program at commit 28d6dad. Never write them again.
set -e
cd "$(dirname "$0")/../v1"
tontina run pool.toml --shard 1/2 --out ../v2/shard-1
