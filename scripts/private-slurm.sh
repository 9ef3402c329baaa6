#!/usr/bin/env bash
# Runs a command against a one-node Slurm of its own: private-slurm.sh COMMAND [ARGUMENT...]
# The daemons live in new network, host name and process namespaces, so they meet no other Slurm,
# and the kernel ends them and their jobs when this script ends. Needs root.
set -euo pipefail

if [ -z "${PRIVATE_SLURM:-}" ]; then
  PRIVATE_SLURM=$(mktemp -d)
  export PRIVATE_SLURM
  unshare --net --uts --pid --mount-proc --kill-child bash "$0" "$@" &
  trap 'kill -KILL $(jobs -p) 2>/dev/null && sleep 1; rm -rf "$PRIVATE_SLURM"' EXIT
  wait $!
  exit
fi

home=$PRIVATE_SLURM
ip link set lo up
ip addr add 127.0.0.2/8 dev lo # With 127.0.0.1 alone, Slurm's name look-ups fail.
hostname localhost

chmod 755 "$home"
mkdir "$home/state" "$home/spool"
export SLURM_CONF=$home/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket=$home/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
KillWait=2
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
NodeName=localhost CPUs=4
PartitionName=main Nodes=localhost Default=YES State=UP
CONF

mungekey --create --keyfile="$home/munge.key"
munged --force --key-file="$home/munge.key" --socket="$home/munge.socket" \
  --pid-file="$home/munged.pid" --seed-file="$home/munged.seed" --log-file="$home/munged.log"
slurmctld -D >"$home/slurmctld.log" 2>&1 &
slurmd -D >"$home/slurmd.log" 2>&1 &

until [ "$(timeout 5 sinfo --noheader --format=%t 2>/dev/null)" = idle ]; do
  if ((SECONDS > 20)); then
    echo 'Slurm did not start.' >&2
    tail -n 20 "$home"/*.log >&2
    exit 1
  fi
  sleep 0.2
done
"$@"
