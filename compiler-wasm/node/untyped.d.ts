// These packages have no types, and `polyfills.ts` only hands them on.
declare module 'assert/build/assert.js';
declare module 'events/events.js';
declare module 'os-browserify/browser.js';
declare module 'querystring-es3';
declare module 'readable-stream';
declare module 'string_decoder/lib/string_decoder.js';
declare module 'util/util.js';
