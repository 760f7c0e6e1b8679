// A private Slurm cluster of one node, with its own munged. Its key, settings, state and logs lie in one folder, and
// it listens on loopback alone.

import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import process from 'node:process';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';

/** By the Debian package that has them. */
const PROGRAMS = {
  munge: ['munged'],
  slurmctld: ['slurmctld'],
  slurmd: ['slurmd'],
  'slurm-client': ['sbatch', 'scancel', 'sinfo', 'squeue'],
  iproute2: ['ss'],
};
/** An ordinary user's path lacks the daemons' folder. */
const FOLDERS = [...process.env.PATH.split(delimiter), '/usr/sbin'];
/** These only catch a hang. */
const PATIENCE_MS = { daemons: 60_000, jobs: 1_200_000 };

const isLoopback = (address) => address.startsWith('127.');

/** Why no cluster can be started on this machine, or null. */
export async function obstacle() {
  const isInstalled = (program) => FOLDERS.some((folder) => existsSync(join(folder, program)));
  const missing = Object.keys(PROGRAMS).filter((name) => !PROGRAMS[name].every(isInstalled));
  if (missing.length > 0)
    return `This test needs Slurm and its tools. On Debian or Ubuntu, run: sudo apt-get install ${missing.join(' ')}`;
  // Slurm binds either every address, or the one that the machine's own name resolves to.
  const { address } = await lookup(hostname(), 4).catch(() => ({ address: 'no address' }));
  if (isLoopback(address)) return null;
  return `The name ${hostname()} resolves to ${address}, so Slurm cannot be kept on loopback. Run this test on a machine, or in a container, whose name resolves to 127.0.0.1.`;
}

async function freePorts(address, count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, address));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

const settings = (folder, address, [controllerPort, nodePort]) => `
ClusterName=beam-studio
SlurmctldHost=${hostname().split('.')[0]}(${address})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${userInfo().username}
SlurmdUser=${userInfo().username}
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=node NodeAddr=${address} CPUs=2
PartitionName=all Nodes=node Default=YES State=UP
`;

export class Cluster {
  #daemons = [];
  #folder;
  #signal;

  /** The signal ends every wait, but for those of `stop`. `commands` is a folder that the jobs get in their path. */
  constructor(folder, commands, signal) {
    this.#folder = folder;
    this.#signal = signal;
    // No variable of a real cluster may lead a command there.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(SLURM|SBATCH|SCANCEL|SINFO|SQUEUE)/.test(name),
    );
    this.env = {
      ...Object.fromEntries(inherited),
      PATH: [commands, ...FOLDERS].join(delimiter),
      SLURM_CONF: join(folder, 'slurm.conf'),
    };
  }

  async start() {
    const folder = this.#folder;
    const { address } = await lookup(hostname(), 4);
    for (const name of ['state', 'spool']) mkdirSync(join(folder, name), { recursive: true });
    writeFileSync(join(folder, 'munge.key'), randomBytes(128), { mode: 0o600 });
    writeFileSync(this.env.SLURM_CONF, settings(folder, address, await freePorts(address, 2)));
    this.#startDaemon('munged', [
      '--foreground',
      // Otherwise munged insists on a socket that every user can reach.
      '--force',
      `--socket=${folder}/munge.socket`,
      ...['key', 'pid', 'seed'].map((kind) => `--${kind}-file=${folder}/munge.${kind}`),
    ]);
    await this.until('munged', () => existsSync(join(folder, 'munge.socket')), PATIENCE_MS.daemons);
    for (const [program, ...args] of [['slurmctld'], ['slurmd', '-N', 'node']]) {
      const { pid } = this.#startDaemon(program, ['-D', ...args]);
      const isListening = async () => (await this.checkedSockets()).some((socket) => socket.pid === pid);
      await this.until(program, isListening, PATIENCE_MS.daemons);
    }
    const isIdle = async () => (await this.run('sinfo', '--noheader', '--format=%T')) === 'idle';
    await this.until('the node', isIdle, PATIENCE_MS.daemons);
  }

  /** The daemons' listening TCP and UDP sockets. It throws if one of them is not on loopback. */
  async checkedSockets() {
    const lines = (await this.run('ss', '-Hlntup')).split('\n');
    const sockets = this.#daemons.flatMap(({ child: { pid } }) =>
      lines.filter((line) => line.includes(`pid=${pid},`)).map((line) => ({ pid, at: line.split(/\s+/)[4] })),
    );
    for (const { at } of sockets) assert.ok(isLoopback(at), `Slurm listens on ${at}, which is not loopback.`);
    return sockets;
  }

  async run(program, ...args) {
    return (await promisify(execFile)(program, args, { env: this.env })).stdout.trim();
  }

  async isQueueEmpty() {
    return (await this.run('squeue', '--noheader')) === '';
  }

  async until(what, isReady, patienceMs = PATIENCE_MS.jobs) {
    const deadline = Date.now() + patienceMs;
    while (!(await isReady())) {
      for (const { program, child, log } of this.#daemons)
        assert.ok(child.exitCode === null, `${program} has ended:\n${readFileSync(log, 'utf8')}`);
      assert.ok(Date.now() < deadline, `The wait for ${what} took too long.`);
      await setTimeout(250, null, { signal: this.#signal });
    }
  }

  async stop() {
    this.#signal = undefined;
    try {
      // A job would outlive the daemons.
      if (this.#daemons.some(({ program, child }) => program === 'slurmd' && child.exitCode === null)) {
        await this.run('scancel', '--partition=all');
        await this.until('the cancelled jobs', () => this.isQueueEmpty(), PATIENCE_MS.daemons);
      }
    } finally {
      for (const { child, closed } of this.#daemons.toReversed()) {
        child.kill();
        await closed;
      }
    }
  }

  #startDaemon(program, args) {
    const log = join(this.#folder, `${program}.log`);
    const output = openSync(log, 'a');
    // Detached, so that Ctrl-C leaves it running until `stop` has cancelled the jobs.
    const child = spawn(program, args, {
      cwd: this.#folder,
      env: this.env,
      stdio: ['ignore', output, output],
      detached: true,
    });
    this.#daemons.push({ program, child, log, closed: once(child, 'close') });
    return child;
  }
}
