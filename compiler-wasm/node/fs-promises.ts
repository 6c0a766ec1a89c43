import * as sync from './fs-sync.ts';

const later =
  <Args extends unknown[], Result>(work: (...args: Args) => Result) =>
  async (...args: Args) =>
    work(...args);

const promises = {
  access: later(sync.accessSync),
  appendFile: later(sync.appendFileSync),
  copyFile: later(sync.copyFileSync),
  lstat: later(sync.lstatSync),
  mkdir: later(sync.mkdirSync),
  readFile: later(sync.readFileSync),
  readdir: later(sync.readdirSync),
  realpath: later(sync.realpathSync),
  rename: later(sync.renameSync),
  rm: later(sync.rmSync),
  stat: later(sync.statSync),
  unlink: later(sync.unlinkSync),
  writeFile: later(sync.writeFileSync),
};

export const {
  access,
  appendFile,
  copyFile,
  lstat,
  mkdir,
  readFile,
  readdir,
  realpath,
  rename,
  rm,
  stat,
  unlink,
  writeFile,
} = promises;

export default promises;
