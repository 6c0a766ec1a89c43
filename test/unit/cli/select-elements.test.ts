import { expect, test } from 'vitest';
import { selectElements } from '../../../cli/check/select-elements.ts';
import { runRequestCheck } from '../../../project/tutorial/checks.ts';

const texts = (...args: Parameters<typeof selectElements>) => selectElements(...args).map(({ text }) => text);

test('HTML gets the tree that a browser would build', () => {
  const html = '<p>a &amp; <b>b</b><!-- c --><p>d<template><p>e</p></template><noscript><p>f</p></noscript>';
  expect(texts(html, 'text/html', 'html > body > P:first-child')).toEqual(['a & b']);
  expect(texts(html, 'text/html', 'template p')).toEqual([]);
  expect(texts('<body><noscript><p>f</p></noscript>', 'text/html', 'noscript p')).toEqual(['f']);
});

test('the mixed-case names of SVG can be selected and read', () => {
  const [svg] = selectElements('<svg viewBox="0 0 1 1"><clipPath /></svg>', 'text/html', '[viewBox]:has(clipPath)');
  expect(svg.attributes.viewBox).toBe('0 0 1 1');
});

test('XML keeps the case of names, and the text of CDATA and of elements that are void in HTML', () => {
  const xml = '<?xml version="1.0"?><item><link>/a</link><pubDate><![CDATA[<now>]]></pubDate></item>';
  expect(texts(xml, 'text/xml', 'link, pubDate')).toEqual(['/a', '<now>']);
  expect(texts(xml, 'text/xml', 'pubdate')).toEqual([]);
  expect(() => texts('<a><b></a>', 'text/xml', 'a')).toThrow('not valid XML');
});

test("a check's message keeps elements apart, while the check itself reads the text as it is", async () => {
  const html = '<article><h2>A planet</h2><p>Look <b>some</b>where<br><a>Up</a><a>Down</a></p></article>';
  const request = async () => ({ status: 200, headers: [], body: new TextEncoder().encode(html) });
  const found = async (text) =>
    (await runRequestCheck({ request: '/', element: 'article', text }, { request }, selectElements)).found;
  expect(await found('Saturn')).toBe('Its text is “A planet Look somewhere Up Down”.');
  expect(await found('planetLook')).toBeUndefined();
  expect(await found('planet Look')).toBe('Its text is “A planetLook somewhereUpDown”.');
});
