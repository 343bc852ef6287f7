#!/usr/bin/env bash
#SBATCH --job-name=dialproof
#SBATCH --ntasks=1
#SBATCH --time=1:00:00
# One shard of a job, as submitted by slurm-submit.sh: slurm-array.sbatch DIR run|load|fuzz ARGUMENT...
set -euo pipefail

out=$1
shift
shard=$SLURM_ARRAY_TASK_ID
shards=$SLURM_ARRAY_TASK_COUNT
args=(--shard "$shard/$shards" --out "$out/shard-$shard")

# The shards of a load must overlap, and the queue may hold some back. So the first names the time once all are running.
if [[ $1 == load ]]; then
    touch "$out/ready-$shard"
    until [[ -e $out/start-at ]]; do
        ready=("$out"/ready-*)
        if ((shard == 1 && ${#ready[@]} == shards)); then
            date -u -d "+${DIALPROOF_LEAD:-30} seconds" +%FT%TZ >"$out/start-at.new"
            mv "$out/start-at.new" "$out/start-at"
        elif ((SECONDS > ${DIALPROOF_WAIT:-600})); then
            echo "Only ${#ready[@]} of $shards shards have started, so this one gives up." >&2
            exit 3
        else
            sleep 0.5
        fi
    done
    args+=(--start-at "$(<"$out/start-at")")
fi

exec "${DIALPROOF:-dialproof}" "$@" "${args[@]}"
