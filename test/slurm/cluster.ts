/**
 * Starts a one-node Slurm for the tests, and stops it after them. It has its own key, state and ports, listens on
 * loopback only, and needs root and Debian's slurmctld, slurmd, slurm-client and munge.
 */
import { execFileSync, spawn, spawnSync, type ChildProcess } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { chmodSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { hostname, tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'))
  await Promise.all(servers.map((server) => once(server, 'listening')))
  const ports = servers.map((server) => (server.address() as AddressInfo).port)
  await Promise.all(servers.map((server) => once(server.close(), 'close')))
  return ports
}

/** The daemons bind to the address of the host's name. */
function requireLoopback(host: string): void {
  const [address] = execFileSync('getent', ['ahostsv4', host], { encoding: 'utf8' }).split(/\s/)
  if (!address.startsWith('127.'))
    throw new Error(`${host} is ${address}, where Slurm would listen; map it to 127.0.0.1 in /etc/hosts.`)
}

/** A requeued job waits until its old credential has expired, which by default takes two minutes. */
function configuration(folder: string, host: string, [controller, node]: number[]): string {
  return `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controller}
SlurmdPort=${node}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=${folder}/munge.socket,cred_expire=10
SlurmUser=root
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=500
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
ReturnToService=2
NodeName=${host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=main Nodes=ALL Default=YES
PartitionName=other Nodes=ALL
`
}

export default async function startCluster(): Promise<() => Promise<void>> {
  if (process.getuid?.() !== 0) throw new Error('The test cluster needs root.')
  const [host] = hostname().split('.')
  requireLoopback(host)
  const folder = mkdtempSync(join(tmpdir(), 'periporo-slurm-'))
  const at = (name: string): string => join(folder, name)
  chmodSync(folder, 0o755)
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 })
  writeFileSync(at('slurm.conf'), configuration(folder, host, await freePorts(2)))
  process.env.SLURM_CONF = at('slurm.conf')

  const daemons: ChildProcess[] = []
  const log = openSync(at('daemons.log'), 'a')
  async function start(command: string, args: string[], isReady: () => boolean): Promise<void> {
    const daemon = spawn(`/usr/sbin/${command}`, args, { stdio: ['ignore', log, log] })
    await once(daemon, 'spawn')
    daemons.unshift(daemon)
    for (let tries = 0; !isReady(); tries++) {
      if (tries === 100 || daemon.exitCode !== null)
        throw new Error(`${command} did not start:\n${readFileSync(at('daemons.log'))}`)
      await setTimeout(200)
    }
  }
  async function stop(): Promise<void> {
    if (daemons.length === 3) spawnSync('scancel', ['--user=root', '--signal=KILL', '--full'])
    for (const daemon of daemons) if (daemon.exitCode === null && daemon.kill()) await once(daemon, 'exit')
    rmSync(folder, { recursive: true, force: true })
  }

  const output = (command: string, ...args: string[]): string => String(spawnSync(command, args).stdout)
  const munge = ['socket', 'key', 'pid', 'seed'].map(
    (name) => `--${name}${name === 'socket' ? '' : '-file'}=${at(`munge.${name}`)}`,
  )
  try {
    await start('munged', ['--foreground', ...munge], () =>
      output('munge', '-n', '-S', at('munge.socket')).startsWith('MUNGE'),
    )
    await start('slurmctld', ['-D'], () => output('scontrol', 'ping').includes('UP'))
    await start('slurmd', ['-D'], () => /^idle$/m.test(output('sinfo', '--noheader', '--format=%T')))
  } catch (error) {
    await stop()
    throw error
  }
  return stop
}
