import { fetchJson } from '../../project/http/fetch-json.ts';

let latest: { url: string; json: Promise<unknown> } | undefined;

/**
 * Reads a stored page from its URL or its JSON, and gives nothing if that fails. The latest download is kept, so it can
 * be started before there is a preview to show it in.
 */
export async function loadStored(source: string): Promise<unknown> {
  try {
    if (source.trimStart().startsWith('{')) return JSON.parse(source);
    if (latest?.url !== source) latest = { url: source, json: fetchJson(source) };
    return await latest.json;
  } catch {
    // The live page comes all the same.
    latest = undefined;
  }
}
