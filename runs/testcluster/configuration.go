package testcluster

import (
	"fmt"
	"net"
	"os"
	"os/user"
	"strings"

	"github.com/graphsep/graphsep/runs"
)

const nodeName = "node1"

// slurmConf needs no cgroups, no accounting and no root, and schedules at once.
const slurmConf = `ClusterName=graphsep
SlurmctldHost={host}({address})
SlurmctldPort={controller-port}
SlurmdPort={node-port}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
CredType=cred/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SlurmctldLogFile={folder}/slurmctld.log
SlurmdLogFile={folder}/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
AccountingStorageType=accounting_storage/none
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
ReturnToService=2
KillWait=5
{settings}
NodeName={node} NodeHostname={host} NodeAddr={address} CPUs={cores} RealMemory={memory} Features=test
PartitionName=test Nodes={node} Default=YES MaxTime=INFINITE State=UP
`

func (c *Cluster) configuration(settings []string) (string, error) {
	host := runs.ThisHost()
	address, err := loopback(host.Name)
	if err != nil {
		return "", err
	}
	owner, err := user.LookupId(fmt.Sprint(os.Getuid()))
	if err != nil {
		return "", err
	}
	var ports [2]string
	for i := range ports {
		listener, err := net.ListenTCP("tcp4", &net.TCPAddr{IP: address})
		if err != nil {
			return "", err
		}
		defer listener.Close() //nolint:errcheck // It is held only so that the two ports differ.
		_, ports[i], _ = net.SplitHostPort(listener.Addr().String())
	}
	shortName, _, _ := strings.Cut(host.Name, ".")
	return strings.NewReplacer(
		"{host}", shortName, "{address}", address.String(), "{controller-port}", ports[0], "{node-port}", ports[1],
		"{user}", owner.Username, "{folder}", c.folder, "{settings}", strings.Join(settings, "\n"),
		"{node}", nodeName, "{cores}", fmt.Sprint(host.Cores), "{memory}", fmt.Sprint(host.MemoryBytes>>20),
	).Replace(slurmConf), nil
}
