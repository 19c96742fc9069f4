#!/usr/bin/env bash
# One search as a Slurm job array: each task takes a shard, and the last to finish merges them.
#
#   sbatch --array=1-64 --cpus-per-task=8 search.sbatch results pairs --length 82
#
# The first argument is a folder that every node can reach; the rest go to `sidelobe search`. A task that is killed
# or times out keeps its checkpoint: submit the same array again, and only the unfinished work is done.
# Set SIDELOBE to the command's path if it is not on the PATH.
#SBATCH --job-name=sidelobe
#SBATCH --mem=2G
#SBATCH --requeue
set -euo pipefail

folder=${1:?Give a folder for the results, then the arguments of sidelobe search.}
shift
shards=${SLURM_ARRAY_TASK_COUNT:?Submit this as an array: sbatch --array=1-N}
if ((SLURM_ARRAY_TASK_MIN != 1 || SLURM_ARRAY_TASK_MAX != shards)); then
  echo 'The array must be 1-N, with every task: its size is the number of shards.' >&2
  exit 2
fi
shard=$SLURM_ARRAY_TASK_ID
sidelobe=${SIDELOBE:-sidelobe}

mkdir -p "$folder"
"$sidelobe" search "$@" --shard "$shard/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --checkpoint "$folder/checkpoint-$shard-of-$shards.json" --out "$folder/.shard-$shard-of-$shards.json"
# A stopped search exits non-zero, so only a finished shard gets its name.
mv "$folder/.shard-$shard-of-$shards.json" "$folder/shard-$shard-of-$shards.json"

finished=("$folder"/shard-*-of-"$shards".json)
if ((${#finished[@]} == shards)); then
  "$sidelobe" merge "${finished[@]}" --out "$folder/merged.json"
fi
