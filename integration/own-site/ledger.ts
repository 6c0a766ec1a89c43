// Astro keeps rendered Markdown between builds, so a build's plugins see only the embeds of files that have changed.
// This keeps a note of the others, beside Astro's own cache.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ENGINE_FILES_PATH } from '../../protocol/engine.ts';
import type { Embed } from '../../markdown-plugin/find-embeds.ts';
import { usageOf } from './usage.ts';

interface Note {
  source: string;
  /** Of the source's text. Markdown that came from no file has none, and its notes stay. */
  digest?: string;
  usages: string[];
}

const digestOf = (content: string | Buffer) => createHash('sha1').update(content).digest('hex');

const digestOfFile = (file: string) =>
  fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? digestOf(fs.readFileSync(file)) : undefined;

function readNote(file: string): Note | undefined {
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
}

export class EmbedLedger {
  /** Changes if the notes are lost or Orrery is another, and all Markdown must then be rendered again. */
  readonly version: string;
  readonly #folder: string;

  constructor(folder: string, deployment: string) {
    this.#folder = folder;
    const idFile = path.join(folder, 'id');
    fs.mkdirSync(folder, { recursive: true });
    if (!fs.existsSync(idFile)) fs.writeFileSync(idFile, randomUUID());
    const files = [idFile, path.join(deployment, ENGINE_FILES_PATH), path.join(deployment, 'orrery.js')];
    this.version = files.map(digestOfFile).join();
  }

  note(embed: Embed, source: string): void {
    const file = path.join(this.#folder, `${digestOf(source)}.json`);
    const digest = digestOfFile(source);
    const earlier = readNote(file);
    const usages = new Set([...(earlier && earlier.digest === digest ? earlier.usages : []), usageOf(embed)]);
    // A build that is stopped must not leave half a note.
    const draft = `${file}.${process.pid}`;
    fs.mkdirSync(this.#folder, { recursive: true });
    fs.writeFileSync(draft, JSON.stringify({ source, digest, usages: [...usages] } satisfies Note));
    fs.renameSync(draft, file);
  }

  /** The usage of each embed whose file is still as it was when the embed was rendered. */
  usages(): string[] {
    const names = fs.readdirSync(this.#folder).filter((name) => name.endsWith('.json'));
    const notes = names.map((name) => readNote(path.join(this.#folder, name))!);
    return notes.flatMap(({ source, digest, usages }) => (digest === digestOfFile(source) ? usages : []));
  }
}
