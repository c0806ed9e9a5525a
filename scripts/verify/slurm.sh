#!/usr/bin/env bash
# Runs the Slurm recipe of docs/hardware/model.md on a cluster of one node, with two PE counts and
# small generated jobs. The cluster has a network and processes of its own: only loopback, which
# nothing else on this machine can reach, and no daemon outlives the script.
set -euo pipefail
project=$(cd "$(dirname "$0")/../.." && pwd)
folder=$project/build/slurm
most_seconds=1800

if (($(id -u) != 0)); then
  echo "mazewire: Slurm's daemons take root, so this runs with sudo" >&2
  exec sudo env PATH="$PATH" "$0"
fi
if [[ -z ${MAZEWIRE_IN_NAMESPACE:-} ]]; then
  MAZEWIRE_IN_NAMESPACE=1 exec unshare --net --uts --pid --mount-proc --kill-child "$0"
fi
hostname localhost
ip link set lo up
# Slurm resolves no name on a machine whose only address is 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

rm -rf "$folder"
mkdir -p "$folder"/{bin,state,spool}
cd "$folder"
printf '#!/bin/bash\nexec node %q "$@"\n' "$project/dist/cli/main.js" >bin/mazewire
chmod +x bin/mazewire
export PATH=$folder/bin:$PATH:/usr/sbin SLURM_CONF=$folder/slurm.conf

cat >slurm.conf <<CONF
ClusterName=mazewire
SlurmctldHost=localhost(127.0.0.1)
AuthType=auth/none
CredType=cred/none
MpiDefault=none
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4096
PartitionName=all Nodes=localhost Default=YES
CONF
slurmctld
slurmd

(cd "$project" && node --input-type=module) <<'JS' | gzip >jobs.jsonl.gz
import { formatJob } from "./dist/formats/job-file.js";
import { gridJob } from "./dist/generate/jobs.js";
for (let seed = 1; seed <= 8; seed++) {
  process.stdout.write(formatJob(gridJob(seed, { vertices: 500 })));
}
JS

manual=$project/docs/hardware/model.md
sed -n '/^#!\/bin\/bash/,/^```/p' "$manual" |
  sed -E '$d; s/--array=1-[0-9]+/--array=1-2/; s/_ID\/[0-9]+/_ID\/2/; s/--pes [0-9,]+/--pes 1,4/' >sweep.sh
sed -n 's/^\$ \(.*sbatch.*\)/\1/p' "$manual" >submit.sh
bash -e submit.sh

while [[ -n $(squeue --noheader) ]] && ((SECONDS < most_seconds)); do sleep 1; done
tail -n +1 slurm-*.out
jobs=$(scontrol --oneliner show jobs | grep -o 'JobState=[A-Z_]*' | sort | uniq -c)
if [[ ! $jobs =~ ^\ *3\ JobState=COMPLETED$ || ! -s sweep.html ]]; then
  echo "The recipe failed: $jobs. See $folder." >&2
  exit 1
fi
echo "$(sinfo --version): both shards and the merge completed. The page is $folder/sweep.html."
