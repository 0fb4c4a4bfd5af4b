#!/bin/bash
# Runs a command beside a one-node Slurm cluster, and returns its status.
# Usage, as root: with-slurm.sh COMMAND... Debian packages: slurm-wlm munge iproute2.
#
# The cluster lives in namespaces of its own. Loopback is the only network there, so nothing outside can reach it,
# and the kernel ends its daemons when this script ends, however that happens.
set -euo pipefail

if [ $$ != 1 ]; then
  exec unshare --net --pid --fork --mount-proc --kill-child "$0" "$@"
fi

state=$(mktemp -d)
trap 'status=$?; [ $status = 0 ] || tail -n 20 "$state"/*.log >&2; rm -rf "$state"; exit $status' EXIT
chmod 755 "$state"

ip link set lo up
# The resolver answers for IPv4 only if there is an address besides 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

export SLURM_CONF=$state/slurm.conf
cat > "$SLURM_CONF" <<CONF
ClusterName=noma
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MailProg=/bin/true
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
CONF

mungekey --create --keyfile "$state/munge.key"
munged --foreground --key-file "$state/munge.key" --socket "$state/munge.socket" --pid-file "$state/munge.pid" --seed-file "$state/munge.seed" &> "$state/munged.log" &
timeout 10 bash -c "until [ -S '$state/munge.socket' ]; do sleep 0.1; done"
slurmctld -D &> "$state/slurmctld.log" &
slurmd -D -N localhost &> "$state/slurmd.log" &
timeout 60 bash -c 'until [ "$(sinfo --noheader --format %T 2>/dev/null)" = idle ]; do sleep 0.5; done'

"$@"
