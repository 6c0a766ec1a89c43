import react from '@astrojs/react';
import solid from '@astrojs/solid-js';
import { defineConfig } from 'astro/config';

export default defineConfig({
  integrations: [
    solid({ include: ['**/components/solid/*'] }),
    react({ include: ['**/components/react/*'] }),
  ],
});
