import node from '@astrojs/node';
import { defineConfig } from 'astro/config';

export default defineConfig({
  site: 'https://night-owls.example',
  adapter: node({ mode: 'standalone' }),
});
