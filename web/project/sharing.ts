// The links, snippets and reports that share a project. `deployment` is the app's address, and `data` is the result of
// `encodeLink`.
import type { Problem } from '../../protocol/reports.ts';
import { ASTRO_VERSION } from '../../protocol/sandbox.ts';
import { escapeHtml, locationText } from '../../protocol/text.ts';
import { placeholderStyle } from '../embed/options.ts';
import type { Project } from './project.ts';
import { titleOf } from './storage/saved-project.ts';

/**
 * Lists the `.env` files, which may hold secrets. `.env.example` and similar files are meant to be shared, so they are
 * left out.
 */
export const secretFiles = ({ files }: Project): string[] =>
  Object.keys(files).filter((path) => /(^|\/)\.env(?!\.(example|sample|template)$)(\.[^/]+)?$/.test(path));

export const appLink = (deployment: URL, data: string): string => `${deployment.href}#${data}`;

export const elementSnippet = (deployment: URL, data: string): string =>
  `<script type="module" src="${escapeHtml(`${deployment.href}orrery.js`)}"></script>
<orrery-playground link="${escapeHtml(appLink(deployment, data))}" style="${placeholderStyle()}"></orrery-playground>`;

export function iframeSnippet(deployment: URL, data: string, project: Project): string {
  const source = escapeHtml(`${deployment.href}embed.html#${data}`);
  const style = 'width: 100%; height: 500px; border: 0';
  return `<iframe title="${escapeHtml(titleOf(project))}" loading="lazy" style="${style}" src="${source}"></iframe>`;
}

/** Returns more backticks than any run inside the text, so that the text cannot end its own code span or block. */
const fenceFor = (text: string, least: number) =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));

function inlineCode(text: string): string {
  const fence = fenceFor(text, 1);
  const pad = fence.length > 1 ? ' ' : '';
  return fence + pad + text.replace(/\s+/g, ' ') + pad + fence;
}

function describe({ severity, title, message, location, frame, hint }: Problem): string {
  const place = location && `at ${locationText(location)}`;
  const text = [`${title ?? severity}: ${message}`, place, frame && `\n${frame}`, hint && `\n${hint}`]
    .filter(Boolean)
    .join('\n');
  return `${fenceFor(text, 3)}text\n${text}\n${fenceFor(text, 3)}`;
}

/** Markdown for an issue tracker. */
export function bugReport(link: string, project: Project, problems: Problem[], browser: string): string {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const warnings = problems.filter(({ severity }) => severity === 'warning');
  const settings = [project.mode ?? 'dev', ...(project.strict ? ['strict'] : [])].join(', ');
  return [
    `[Open the reproduction in Orrery](<${link}>)`,
    [
      `- Astro: ${ASTRO_VERSION} (${settings})`,
      `- Browser: ${inlineCode(browser)}`,
      `- Path: ${inlineCode(project.path ?? '/')}`,
    ].join('\n'),
    '### Error',
    ...(errors.length ? errors.map(describe) : ['None was reported.']),
    ...(warnings.length ? ['### Warnings', ...warnings.map(describe)] : []),
  ].join('\n\n');
}
