import { asBytes, asText } from '../files/file-system.ts';
import type { Shelf } from './shelf.ts';

/** One place on the shelf, for the result of certain inputs. */
export interface KeptResult<Result> {
  /** What an earlier visit got from the same inputs. */
  result?: Result;
  keep(result: Result): void;
}

/** Keeps results, as JSON, by the hash of their inputs. */
export class KeptResults {
  #shelf: Shelf;
  #hash: (text: string) => string;
  #asked = new Set<string>();

  /** `hash` must also tell one build of the engine from another. */
  constructor(shelf: Shelf, hash: (text: string) => string) {
    this.#shelf = shelf;
    this.#hash = hash;
  }

  /** Only the first call for a slot gets it, so that an edit neither hashes nor writes anything. */
  first<Result>(slot: string, inputs: unknown[]): KeptResult<Result> | undefined {
    if (this.#asked.has(slot)) return undefined;
    this.#asked.add(slot);
    return this.at(slot, inputs);
  }

  at<Result>(slot: string, inputs: unknown[]): KeptResult<Result> {
    const hash = inputs.map((input) => this.#hash(typeof input === 'string' ? input : JSON.stringify([input]))).join();
    const bytes = this.#shelf.take(slot, hash);
    return {
      result: bytes && JSON.parse(asText(bytes)),
      keep: (result) => void this.#shelf.put(slot, hash, asBytes(JSON.stringify(result))),
    };
  }
}

/** Gives what `make` gave on an earlier visit for the same inputs, or else calls it. */
export function keptOr<Result>(
  results: KeptResults | undefined,
  slot: string,
  inputs: unknown[],
  make: () => Result,
): Result {
  const kept = results?.first<Result>(slot, inputs);
  if (kept?.result !== undefined) return kept.result;
  const result = make();
  kept?.keep(result);
  return result;
}
