// These packages have no types of their own. Each copies a part of Node, so it gets that part's types.
declare module 'assert/build/assert.js' {
  export { default } from 'node:assert';
}
declare module 'assert/build/internal/util/comparisons.js' {
  const comparisons: { isDeepStrictEqual(a: unknown, b: unknown): boolean };
  export default comparisons;
}
declare module 'events/events.js' {
  export { default } from 'node:events';
}
declare module 'querystring-es3' {
  export { default } from 'node:querystring';
}
declare module 'punycode/punycode.js' {
  export { default } from 'node:punycode';
}
declare module 'string_decoder/lib/string_decoder.js' {
  export { default } from 'node:string_decoder';
}
declare module 'url/url.js' {
  export { default } from 'node:url';
}
declare module 'util/util.js' {
  export { default } from 'node:util';
}
declare module '@pkgjs/parseargs' {
  export { parseArgs } from 'node:util';
}
declare module 'node-inspect-extracted' {
  export { format, formatWithOptions, inspect, stripVTControlCharacters } from 'node:util';
}
declare module 'readable-stream';
