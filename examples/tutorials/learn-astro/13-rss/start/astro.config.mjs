import { defineConfig } from 'astro/config';

export default defineConfig({
  site: 'https://night-owls.example',
});
