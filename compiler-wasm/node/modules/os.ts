// Describes a small Linux machine. It has one processor, so that packages do not start threads.
import { SYSTEM_ERRORS } from './fs/errors.ts';

export const HOME = '/home/user';
export const TEMP = '/tmp';

const MEMORY = 4 * 2 ** 30;

export default {
  EOL: '\n',
  devNull: '/dev/null',
  constants: {
    errno: Object.fromEntries(Object.entries(SYSTEM_ERRORS).map(([code, [number]]) => [code, number])),
    signals: { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGABRT: 6, SIGKILL: 9, SIGUSR1: 10, SIGUSR2: 12, SIGTERM: 15 },
  },
  arch: () => 'x64',
  availableParallelism: () => 1,
  cpus: () => [{ model: 'Web Worker', speed: 0, times: { user: 0, nice: 0, sys: 0, idle: 0, irq: 0 } }],
  endianness: () => 'LE',
  freemem: () => MEMORY / 2,
  getPriority: () => 0,
  homedir: () => HOME,
  hostname: () => 'localhost',
  loadavg: () => [0, 0, 0],
  machine: () => 'x86_64',
  networkInterfaces: () => ({}),
  platform: () => 'linux',
  release: () => '6.0.0',
  tmpdir: () => TEMP,
  totalmem: () => MEMORY,
  type: () => 'Linux',
  uptime: () => performance.now() / 1000,
  userInfo: () => ({ uid: 1000, gid: 1000, username: 'user', homedir: HOME, shell: null }),
  version: () => 'Orrery',
};
