#!/usr/bin/env bash
# One shard of a survey or of a table for each task of a Slurm job array. From the top of the checkout:
#
#   sbatch --array=0-9 scripts/survey.sbatch 10 shards -d 3 -n 2 --samples 1000000 --seed 1
#   scripts/cnc merge shards/shard-*.csv --out survey.csv
#
# The arguments are the number of shards, the folder for their files, and the options of
# 'cnc survey'; or 'analyze' or 'threshold' with theirs. A task that is submitted again
# continues its file. To submit from another folder, set CNC to the path of scripts/cnc.
#
#SBATCH --job-name=cnc-survey
#SBATCH --cpus-per-task=2
#SBATCH --mem=1500M
#SBATCH --requeue
set -euo pipefail

if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=0-(K-1) survey.sbatch K FOLDER [analyze|threshold] OPTIONS..." >&2
  exit 2
fi
shards=$1
folder=$2
shift 2
[[ $1 =~ ^(analyze|threshold|survey)$ ]] || set -- survey "$@"

mkdir -p -- "$folder"
export CNC_JAVA_OPTS=${CNC_JAVA_OPTS:--Xmx1g}
# Slurm runs a copy of this file, so the launcher cannot be found beside it.
exec "${CNC:-$SLURM_SUBMIT_DIR/scripts/cnc}" "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --out="$folder/shard-$SLURM_ARRAY_TASK_ID.csv"
