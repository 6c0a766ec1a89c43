/** As much of a browser's `Cache` as the engine uses. `records` holds the bytes by URL, oldest first. */
export function fakeCache() {
  const records = new Map();
  const urlOf = (key) => key.url ?? key;
  return {
    records,
    keys: async () => [...records.keys()].map((url) => ({ url })),
    match: async (key) => (records.has(urlOf(key)) ? new Response(records.get(urlOf(key))) : undefined),
    delete: async (key) => records.delete(urlOf(key)),
    async put(key, response) {
      records.delete(key);
      records.set(key, new Uint8Array(await response.arrayBuffer()));
    },
  };
}
