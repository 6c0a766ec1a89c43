import node from '@astrojs/node';
import { defineConfig } from 'astro/config';

export default defineConfig({
  output: 'server',
  adapter: node({ mode: 'standalone' }),
  i18n: {
    locales: ['en', 'fr', 'es'],
    defaultLocale: 'en',
    // There is no Spanish timetable, so /es/timetable redirects to the English one.
    fallback: { es: 'en' },
    // src/pages/index.astro does the redirect from /, to the visitor's own language.
    routing: { prefixDefaultLocale: true, redirectToDefaultLocale: false },
  },
});
