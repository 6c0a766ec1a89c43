// Replaces the parts of a response that differ from run to run, or with every release, and so say nothing about how a
// release behaves. It works on the text, because parsing it would also hide real changes in white space and quoting.

const WEEKDAY_OR_MONTH = '[A-Z][a-z]{2}';
const TIME = String.raw`\d\d:\d\d:\d\d`;
const DATES = [
  String.raw`\d{4}-\d\d-\d\dT${TIME}(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?`,
  String.raw`${WEEKDAY_OR_MONTH}, \d\d ${WEEKDAY_OR_MONTH} \d{4} ${TIME} GMT`,
  String.raw`${WEEKDAY_OR_MONTH} ${WEEKDAY_OR_MONTH} \d\d \d{4} ${TIME} GMT[+-]\d{4}`,
  String.raw`\b\d\d?:\d\d:\d\d(?:\s[AP]M)?\b`,
  String.raw`\b[12]\d{12}\b`,
];

/** What the first group of a pattern matches is kept, and the rest of the match is replaced. */
const MASKS: [pattern: RegExp, replacement: string][] = [
  // The bundled release's files are in other folders than those of a release that was downloaded.
  [/(\/node_modules\/)(?:orrery\/store\/)?(?:astro|@astrojs[/+][\w-]+)(?:@[^/\s"']+)?(?=\/)/g, '$1[astro]'],
  [/(Astro v|astro@)\d+\.\d+\.\d+(?:-[\w.-]*\w)?/g, '$1[version]'],
  // Scopes of styles and of view transitions.
  [/(\bastro-(?:cid-)?)(?!template|fallback)[a-z\d]{8}\b/g, '$1[hash]'],
  [/(<astro-island\b[^>]{0,200}?\suid=")[^"]*/g, '$1[hash]'],
  [/(\s(?:server|client)-render-time=")[^"]*/g, '$1[time]'],
  // A server island's encrypted data is in its URL, or in a script if it is long.
  [/(\/_server-islands\/[^\s"'`?]{1,200}\?)[^\s"'`]*/g, '$1[encrypted]'],
  [/(\bencrypted(?:Props|Slots|ComponentExport)"?:\s*")[^"]*/g, '$1[encrypted]'],
  // Built scripts, styles and images, such as `index.B1x_9aQz.css` and `photo.Cq3k-2Lm_Z1bTuv.webp`.
  [/(\w\.|[_\]]\.)[\w-]{8}(?:_[\w-]{1,16})?(?=\.(?:m?js|css|png|jpe?g|webp|avif|gif|svg|woff2?)\b)/g, '$1[hash]'],
  [/((?:\?|&|&amp;)v=)[\da-f]{8}\b/g, '$1[hash]'],
  [/(\bsha(?:256|384|512)-)[\w+/]{43,}=*/g, '$1[hash]'],
  [/\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b|\b(?=\d*[a-f])[\da-f]{16,64}\b/g, '[hash]'],
  [new RegExp(DATES.join('|'), 'g'), '[date]'],
];

export interface Run {
  /** The sandbox's own origin. */
  origin: string;
  version: string;
}

/**
 * `runs` are both of those that are being compared. Each text loses both version numbers, so that a page which merely
 * mentions one of them stays the same on both.
 */
export function masked(text: string, runs: Run[]): string {
  for (const { origin } of runs) {
    const { host, hostname } = new URL(origin);
    for (const form of [host, encodeURIComponent(host), hostname]) text = text.replaceAll(form, '[host]');
  }
  for (const [pattern, replacement] of MASKS) text = text.replace(pattern, replacement);
  const versions = new Set(runs.map(({ version }) => version));
  return text.replace(/(?<![\d.])\d+\.\d+\.\d+(?:-[a-z]+\.\d+)?/g, (found) =>
    versions.has(found) ? '[version]' : found,
  );
}
