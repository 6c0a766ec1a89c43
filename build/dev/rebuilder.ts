import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';

export interface BuildOutcome {
  /** Whether any target was rebuilt. */
  changed: boolean;
  /** What the build printed, if it failed. */
  error?: string;
}

/** Runs one build at a time. It emits `version` when there is something new for open pages to load. */
export class Rebuilder extends EventEmitter<{ version: [] }> {
  /** Names the last build that worked. It is random, so that a page left open from an earlier run is reloaded too. */
  version = randomUUID();
  /** What the last build printed, if it failed. */
  error?: string;
  #build: () => Promise<BuildOutcome>;
  #running?: Promise<void>;
  #isWanted = false;

  constructor(build: () => Promise<BuildOutcome>) {
    super();
    this.#build = build;
  }

  /** Asks for a build. However many requests arrive during a build, they lead to just one more. */
  request(): void {
    this.#isWanted = true;
    this.#running ??= this.#run().finally(() => (this.#running = undefined));
  }

  /** Resolves when no build is running or waiting. */
  async settled(): Promise<void> {
    await this.#running;
  }

  async #run(): Promise<void> {
    // Pages that show an earlier failure must reload after it is mended, even if no target needs rebuilding then.
    let hasChanged = this.error !== undefined;
    while (this.#isWanted) {
      this.#isWanted = false;
      const { changed, error } = await this.#build();
      hasChanged ||= changed;
      this.error = error;
    }
    if (!hasChanged || this.error !== undefined) return;
    this.version = randomUUID();
    this.emit('version');
  }
}
