import node from '@astrojs/node';
import { defineConfig } from 'astro/config';

// Pages are rendered for each request, so they can read forms and cookies.
export default defineConfig({
  output: 'server',
  adapter: node({ mode: 'standalone' }),
});
