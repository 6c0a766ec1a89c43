// These are downloaded together, when a page first asks for a module.
export { BrowserModules } from './browser-modules.ts';
export { PageModules } from './page-modules.ts';
