// Reduces a response to what must agree between `astro dev` and the playground.
// The bundler's output (scripts, styles, asset URLs and hashes) differs between the two, so it is dropped here. Browser
// steps check that it has the right effect.
import { parse } from 'parse5';

const COMPARED_HEADER = /^(location|set-cookie|content-type|allow|x-(?!astro-|orrery-).*)$/;
const BUNDLED_URL = /\/(_image|_astro|@fs|@id|src|node_modules|__orrery)[/?]/;
const ISLAND_ATTRIBUTES = new Set(['client', 'component-export', 'props', 'opts', 'ssr']);

export const withoutOrigin = (text) => text.replace(/https?:\/\/([\w.-]*localhost|127\.0\.0\.1):\d+/g, 'ORIGIN');

function isBundlerOutput(node, attributes) {
  if (node.tagName === 'style') return true;
  if (node.tagName === 'script') return !/json/.test(attributes.type ?? '') || 'data-orrery' in attributes;
  return node.tagName === 'link' && (/modulepreload|stylesheet/.test(attributes.rel) || attributes.as === 'fetch');
}

function attributeText(tag, [name, value]) {
  if (name.startsWith('data-astro-source-') || name.startsWith('data-orrery')) return '';
  if (tag === 'astro-island' && !ISLAND_ATTRIBUTES.has(name)) return '';
  if (/^data-(astro-cid|v)-/.test(name)) return ' SCOPED';
  if (name === 'data-astro-transition-scope') return ` ${name}`;
  if (/^(src|srcset|href|content)$/.test(name) && BUNDLED_URL.test(value)) return ` ${name}=ASSET`;
  const hashed = name === 'class' || name.startsWith('data-astro-');
  const text = hashed ? value.replace(/\b(astro|svelte)-[a-z0-9]{5,8}\b(?!-)/g, '$1-HASH') : value;
  // A CSS module's class names hold a hash of the file's place on the disk.
  const plain = name === 'class' ? text.replace(/(?<=^| )(_[\w-]+?)_[\w-]{5}(_\d+)?(?= |$)/g, '$1_HASH') : text;
  return ` ${name}=${JSON.stringify(plain.replace(/data-astro-cid-\w+/g, 'SCOPED'))}`;
}

function markup(node, verbatim) {
  if (node.nodeName === '#text') {
    const text = node.value.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    return verbatim ? text : text.replace(/[ \t\r\n]+/g, ' ');
  }
  if (node.nodeName === '#comment') return '';
  if (node.nodeName === '#documentType') return '<!doctype>';
  const attributes = Object.fromEntries((node.attrs ?? []).map(({ name, value }) => [name, value]));
  if (isBundlerOutput(node, attributes)) return '';
  const keep = verbatim || node.tagName === 'pre' || node.tagName === 'textarea';
  let inner = (node.content ?? node).childNodes.map((child) => markup(child, keep)).join('');
  if (/^(html|head|body)$/.test(node.tagName)) inner = inner.trim();
  if (!node.tagName) return inner;
  const open = Object.entries(attributes)
    .map((pair) => attributeText(node.tagName, pair))
    .join('');
  return `<${node.tagName}${open}>${inner}</${node.tagName}>`;
}

export function normalize({ status, headers, body }) {
  const kept = headers
    .filter(([name]) => COMPARED_HEADER.test(name))
    .map(([name, value]) => `${name}: ${name === 'content-type' ? value.split(';')[0] : withoutOrigin(value)}`)
    .sort();
  if (status >= 300 && status < 400)
    return { status, headers: kept.filter((line) => !line.startsWith('content-type')) };
  const text = withoutOrigin(Buffer.from(body).toString('utf8'));
  return { status, headers: kept, body: kept.includes('content-type: text/html') ? markup(parse(text), false) : text };
}
