import preact from '@astrojs/preact';
import react from '@astrojs/react';
import solid from '@astrojs/solid-js';
import svelte from '@astrojs/svelte';
import vue from '@astrojs/vue';
import { defineConfig } from 'astro/config';

export default defineConfig({
  integrations: [
    // Three of them use JSX, so each is told which folder is its own.
    react({ include: ['**/components/react/*'] }),
    preact({ include: ['**/components/preact/*'] }),
    solid({ include: ['**/components/solid/*'] }),
    svelte(),
    vue(),
  ],
});
