import { deflateSync, FlateErrorCode, Inflate, inflateSync, type FlateError } from 'fflate';
import { fromBase64, toBase64Url } from './base64.ts';
import { JsonGauge } from './json-gauge.ts';
import { FIRST_RELEASE, projectFromJson, projectToJson, type Project } from './project.ts';

export { projectFromJson, projectToJson, type Project, type ProjectJson } from './project.ts';

const VERSION = 1;

/**
 * A link is inflated in small slices, because each may grow a thousandfold before it can be measured. A long link gets
 * larger slices, because each slice also has a fixed cost.
 */
const sliceSize = (bytes: number) => Math.min(8192, Math.max(128, bytes >> 11));

export type LinkFault = 'missing' | 'newer' | 'cut' | 'damaged' | 'refused';

const explanations: Record<LinkFault, string> = {
  missing: 'This is not an Orrery link: it has no project after "#1.".',
  newer: 'This link was made by a newer version of Orrery. Reload the page, or open it on the site that made it.',
  cut: 'This link is cut short: its end is missing. Chat and mail tools often cut long links, so ask for it again as a file.',
  damaged: 'This link is damaged: part of it was changed or lost on the way. Ask for it again.',
  refused: 'The project in this link cannot be opened.',
};

export class LinkError extends Error {
  override name = 'LinkError';
  readonly fault: LinkFault;

  constructor(fault: LinkFault, detail?: string) {
    super(detail ? `${explanations[fault]} ${detail}` : explanations[fault]);
    this.fault = fault;
  }
}

/** Gives `1.<data>`, which goes after the `#`. A project that may lack `astro` goes through `withLinkRelease` first. */
export function encodeLink(project: Project): string {
  const json = new TextEncoder().encode(JSON.stringify(projectToJson(project)));
  return `${VERSION}.${toBase64Url(deflateSync(json, { level: json.length < 1e6 ? 9 : 3 }))}`;
}

/** Takes a whole URL, or its fragment with or without the `#`. Throws a `LinkError`. */
export function decodeLink(link: string): Project {
  const [, version, data] = /^(\d+)(?:\.|$)(.*)/s.exec(link.slice(link.indexOf('#') + 1).trim()) ?? [];
  if (!Number(version)) throw new LinkError('missing');
  if (Number(version) > VERSION) throw new LinkError('newer');
  const json = parse(compressedBytes(data));
  try {
    return projectFromJson(json);
  } catch (error) {
    throw new LinkError('refused', (error as Error).message);
  }
}

/** The project in a link, with the release that it runs on. Throws a `LinkError`. */
export const openLink = (link: string): Project => ({ astro: FIRST_RELEASE, ...decodeLink(link) });

function compressedBytes(data: string): Uint8Array {
  // Mail wraps long lines, and prose leaves its punctuation or an ellipsis at a link's end.
  const joined = data.replace(/\s|%20|%0[ad]/gi, '').replace(/(?:[=.,;:!?)\]>"'…]|%3[de]|%22|%E2%80%A6){1,9}$/i, '');
  // One character past a group of four holds no whole byte, so it can only be where the link was cut.
  const bytes = fromBase64(joined.length % 4 === 1 ? joined.slice(0, -1) : joined);
  if (!bytes) throw new LinkError('damaged');
  if (!bytes.length) throw new LinkError('cut');
  return bytes;
}

function parse(compressed: Uint8Array): unknown {
  try {
    const gauge = new JsonGauge();
    const inflate = new Inflate((chunk) => gauge.push(chunk));
    const size = sliceSize(compressed.length);
    for (let at = 0; at < compressed.length; at += size) inflate.push(compressed.subarray(at, at + size));
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(inflateSync(compressed)));
  } catch (error) {
    if (error instanceof RangeError) throw new LinkError('refused', error.message);
    throw new LinkError((error as FlateError).code === FlateErrorCode.UnexpectedEOF ? 'cut' : 'damaged');
  }
}
