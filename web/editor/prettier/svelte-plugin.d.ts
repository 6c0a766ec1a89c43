declare module 'prettier-plugin-svelte/browser';
