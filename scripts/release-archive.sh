#!/usr/bin/env bash
# Makes target/dist/auteurlabb-<version>-<target>.tar.gz, and plays the main job from a copy of it
# outside the checkout.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/play-demo.sh
source scripts/play-demo.sh

target=${CARGO_TARGET_DIR:-target}
cargo build --release --locked --package auteurlabb
name=$("$target/release/auteurlabb" --version | tr ' ' -)-$(rustc --print host-tuple)

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$scratch/$name/scripts" "$scratch/unpacked" target/dist
cp -r "$target/release/auteurlabb" README.md LICENSE docs "$scratch/$name"
cp scripts/main-job.sh "$scratch/$name/scripts"
archive=$PWD/target/dist/$name.tar.gz
tar -czf "$archive" -C "$scratch" "$name"

tar -xzf "$archive" -C "$scratch/unpacked"
(cd "$scratch/unpacked/$name" && play_demo ./auteurlabb)
echo "$archive"
