export const project = {
  'astro.config.mjs': `import node from '@astrojs/node';
export default { adapter: node({ mode: 'standalone' }), redirects: { '/start': '/' } };`,
  'src/middleware.ts': `import { defineMiddleware, sequence } from 'astro:middleware';
import { sequence as group } from 'astro/middleware';

const session = defineMiddleware((context, next) => {
  context.locals.user = { name: 'Ada' };
  return next();
});
const guard = defineMiddleware(({ url, redirect, rewrite }, next) => {
  if (url.pathname === '/admin') return redirect('/');
  if (url.pathname === '/moved') return rewrite('/api/1');
  return url.pathname === '/alias' ? next('/api/2') : next();
});
const stamp = defineMiddleware(async ({ locals }, next) => {
  const response = await next();
  locals.stamped = true;
  return response;
});

export const onRequest = sequence(session, group(guard, stamp));`,
  'src/lib/math.ts': `export const double = (n: number): number => n * 2;
export function fail(reason: string): never {
  throw new Error(reason);
}`,
  'src/pages/index.astro': `---
const planet = { name: 'Mars', moons: [{ name: 'Phobos' }, { name: 'Deimos' }] };
console.log('Rendering', planet);
---
<html lang="en"><head><title>Planets</title></head><body><main>
<h1>{planet.name}</h1>
<button id="bundled">Bundled</button> <button id="inline">Inline</button>
</main></body></html>
<style>h1 { color: firebrick; }</style>
<script>
  import { fail } from '../lib/math';
  const heading: Element = document.querySelector('h1')!; console.warn('Found', heading);
  document.querySelector('#bundled')!.addEventListener('click', () => fail('Out of fuel'));
</script>
<script is:inline>
  console.info('Inline script ran');
  document.querySelector('#inline').onclick = () => missing();
</script>`,
  'src/pages/moons/[moon].astro': `---
export const getStaticPaths = () => ['phobos', 'deimos'].map((moon) => ({ params: { moon } }));
---
<h1>Moon {Astro.params.moon}</h1>`,
  'src/pages/api/[id].ts': `export const prerender = false;
export async function ALL({ params, request, cookies }) {
  cookies.set('seen', params.id, { path: '/', httpOnly: true });
  return Response.json({ id: params.id, method: request.method, token: request.headers.get('x-token'), body: await request.text() });
}`,
  'src/pages/admin.astro': '---\nexport const prerender = false;\n---\n<h1>Admin</h1>',
  'src/pages/[other].astro': `---\nexport const prerender = false;\nif (Astro.params.other === 'inner') return Astro.rewrite('/api/3');\nreturn Astro.redirect('/');\n---`,
};
