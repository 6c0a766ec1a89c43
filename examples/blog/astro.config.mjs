import mdx from '@astrojs/mdx';
import { defineConfig } from 'astro/config';

export default defineConfig({
  // The feed's links are made from this address.
  site: 'https://field-notes.example',
  integrations: [mdx()],
});
