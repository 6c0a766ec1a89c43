import { format } from 'node-inspect-extracted';

interface Output {
  write(text: string): unknown;
}

class Console {
  constructor(first: Output | { stdout: Output; stderr?: Output }, second?: Output) {
    const { stdout, stderr = stdout } = 'write' in first ? { stdout: first, stderr: second } : first;
    const to =
      (output: Output) =>
      (...values: unknown[]) =>
        void output.write(`${format(...values)}\n`);
    const [log, error] = [to(stdout), to(stderr)];
    Object.assign(this, { log, info: log, debug: log, dir: log, warn: error, error, trace: error });
  }
}

export default Object.assign(console, { Console });
