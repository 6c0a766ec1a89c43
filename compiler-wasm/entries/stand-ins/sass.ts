export { Exception, compileStringAsync } from 'sass';

// Sass leaves these globals behind, which makes libraries that load later assume a CommonJS environment.
for (const name of ['require', 'exports']) Reflect.deleteProperty(globalThis, name);
