// What makes a component of an HTML file.
export const PART = 'html';

export { transform } from 'astro/dist/vite-plugin-html/transform/index.js';
