export { Exception, compileStringAsync } from 'sass';

// Sass leaves these on the global object, where libraries that load later take them for a CommonJS environment.
for (const name of ['require', 'exports']) Reflect.deleteProperty(globalThis, name);
