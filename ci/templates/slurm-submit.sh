#!/usr/bin/env bash
# Runs a job as a Slurm array, then merges the shards into DIR/merged. It waits, and exits as the merge does.
# DIR must be new, and shared by all nodes. Slurm's own SBATCH_* variables choose the partition, time limit and so on.
set -euo pipefail

if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 SHARDS DIR run|load|fuzz [ARGUMENT...]" >&2
    exit 2
fi
shards=$1
out=$(realpath -m "$2")
shift 2
mkdir -p "$(dirname "$out")"
mkdir "$out" || exit 2

array=$(sbatch --parsable --array="1-$shards" --output="$out/shard-%a.log" \
    "$(dirname "$0")/slurm-array.sbatch" "$out" "$@") || exit 3
echo "Submitted array ${array%%;*}. Its logs are in $out."

# After any ending: a shard that fails has results, and the merge reports one that has none.
status=0
sbatch --quiet --wait --job-name=dialproof-merge --dependency="afterany:${array%%;*}" --output="$out/merge.log" \
    /dev/stdin "$out" <<'MERGE' || status=$?
#!/bin/sh
exec "${DIALPROOF:-dialproof}" merge "$1"/shard-*/results.json --out "$1/merged" \
    ${DIALPROOF_BASELINE:+--baseline "$DIALPROOF_BASELINE"}
MERGE
cat "$out/merge.log" || true
exit "$status"
