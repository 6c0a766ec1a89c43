import { setSiteUrl } from './sandbox/site-url.ts';

setSiteUrl(import.meta.url.replace(/[^/]*$/, ''));

export { createSandbox } from './sandbox/create-sandbox.ts';
