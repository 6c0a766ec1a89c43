// Bundled by the `shipped` target, not with the engine.
export { transformAsync } from '@babel/core';
export { default as vueJsx } from '@vue/babel-plugin-jsx';
// @ts-expect-error The package has no types.
export { default as solidPreset } from 'babel-preset-solid';
export { default as solidRefresh } from 'solid-refresh/babel';
