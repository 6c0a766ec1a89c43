import node from '@astrojs/node';
import preact from '@astrojs/preact';
import { defineConfig } from 'astro/config';

export default defineConfig({
  site: 'https://night-owls.example',
  adapter: node({ mode: 'standalone' }),
  integrations: [preact()],
});
