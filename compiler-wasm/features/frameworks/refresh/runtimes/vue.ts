// Connects components to Vue's own refresh runtime. The `shipped` target bundles this for the browser.
import type { HMRRuntime, ComponentOptions } from 'vue';
import type { Refresh } from './refresh.ts';

/** Vue defines this when it loads. A component that is only an object may load before it. */
const runtime = (): HMRRuntime | undefined => Reflect.get(globalThis, '__VUE_HMR_RUNTIME__');

function track(component: ComponentOptions, id: string): void {
  component.__hmrId = id;
  runtime()?.createRecord(id, component);
}

/** For a single-file component. `script` differs between two versions if anything but their templates does. */
export function trackFile(component: ComponentOptions, id: string, script: string, hot: { hasNewImports: boolean }) {
  track(Object.assign(component, { __hotScript: script, __hasNewImports: hot.hasNewImports }), id);
  return (next?: { default: ComponentOptions }) => {
    if (!next) return;
    const { __hotScript, __hasNewImports, render } = next.default;
    // Only a new template can be swapped in under the state that the script has made.
    if (__hotScript === script && !__hasNewImports && render) runtime()?.rerender(id, render);
    else runtime()?.reload(id, next.default);
  };
}

/** For the components that a JSX file exports. */
export const refreshOf = (id: string): Refresh => ({
  register: (type, name) => (track(type as ComponentOptions, `${id} ${name}`), type),
  accept(_previous, next) {
    for (const component of Object.values(next) as (ComponentOptions | undefined)[])
      if (component?.__hmrId?.startsWith(`${id} `)) runtime()?.reload(component.__hmrId, component);
  },
});
