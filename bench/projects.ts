// The generated projects that are measured, each with the edit that is made to it.

export interface Subject {
  files: Record<string, string>;
  path: string;
  /** Returns the file changes that make the page show `label`. */
  edit(label: string): Record<string, string>;
  /** Expressions for the page: one gives it some state before the edits, and one is true if it still has that. */
  state?: { change: string; isKept: string };
}

/**
 * An expression that reads, in the page, the label that it shows. An island shows its label only once it has hydrated.
 */
export const SHOWN_LABEL = `document.querySelector('[data-label]')?.dataset.label`;

export const CARD = 'src/components/Card.astro';

const withStart = (subject: Subject): Subject => ({
  ...subject,
  files: { ...subject.files, ...subject.edit('start') },
});

export function pagesProject(pages: number): Subject {
  const files: Subject['files'] = {
    'src/layouts/Base.astro': '<html><head><title>Bench</title></head><body><slot /></body></html>\n',
    'src/middleware.ts':
      'export const onRequest = (context: any, next: any) => { context.locals.user = "ada"; return next(); };\n',
  };
  for (let page = 0; page < pages; page++) {
    files[`src/components/Part${page}.astro`] =
      `<section>part ${page}</section>\n<style>section { margin: ${page}px; }</style>\n`;
    files[`src/pages/${page ? `p${page}` : 'index'}.astro`] =
      `---\nimport Base from '../layouts/Base.astro';\nimport Card from '../components/Card.astro';\nimport Part from '../components/Part${page}.astro';\n---\n` +
      '<Base><h1>{Astro.locals.user}</h1><Part />{Array.from({ length: 20 }, (_, n) => <Card {n} />)}</Base>\n';
  }
  const card = (label: string) =>
    `---\nconst { n } = Astro.props;\n---\n<p class="card" data-label="${label}">{n}</p>\n<style>.card { color: teal; }</style>\n`;
  return withStart({ files, path: '/', edit: (label) => ({ [CARD]: card(label) }) });
}

export function blog(posts: number): Subject {
  const post = (title: string) =>
    `---\ntitle: ${title}\nday: 2024-03-01\n---\n## A heading\n\n${'Some *words* of a post. '.repeat(40)}\n`;
  const files: Subject['files'] = {
    'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { glob } from 'astro/loaders';
import { z } from 'astro/zod';
const schema = z.object({ title: z.string(), day: z.date() });
export const collections = { posts: defineCollection({ loader: glob({ pattern: '*.md', base: './src/posts' }), schema }) };`,
    'src/pages/[id].astro': `---
import { getCollection, render } from 'astro:content';
export const getStaticPaths = async () => (await getCollection('posts')).map((post) => ({ params: { id: post.id }, props: { post } }));
const { post } = Astro.props;
const { Content } = await render(post);
---
<html><head><title>Post</title></head><body><h1 data-label={post.data.title}>{post.data.title}</h1><Content /></body></html>`,
  };
  for (let index = 0; index < posts; index++) files[`src/posts/p${index}.md`] = post(`Post ${index}`);
  return withStart({ files, path: '/p0', edit: (label) => ({ 'src/posts/p0.md': post(label) }) });
}

export function island(): Subject {
  const files = {
    'astro.config.mjs': `import react from '@astrojs/react';\nexport default { integrations: [react()] };`,
    'src/pages/index.astro': `---\nimport Badge from '../Badge.jsx';\n---\n<html><head><title>Island</title></head><body><Badge client:load /></body></html>`,
  };
  const badge = (label: string) => `import { useEffect, useState } from 'react';
export default function Badge() {
  const [isLive, setLive] = useState(false);
  const [clicks, setClicks] = useState(0);
  useEffect(() => setLive(true), []);
  return <p data-label={isLive ? '${label}' : 'server'} onClick={() => setClicks(clicks + 1)}>{clicks}</p>;
}`;
  const state = {
    change: `document.querySelector('p').click()`,
    isKept: `document.querySelector('p').textContent === '1'`,
  };
  return withStart({ files, path: '/', state, edit: (label) => ({ 'src/Badge.jsx': badge(label) }) });
}
