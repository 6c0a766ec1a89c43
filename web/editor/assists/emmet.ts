// Emmet's own tracker takes Tab and Enter after any word. Here an abbreviation is only ever a suggestion, and only
// where the text can hardly be anything else.
import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { EditorState, Transaction } from '@codemirror/state';
import type { Command } from '@codemirror/view';
import type { SyntaxNode } from '@lezer/common';
import { showNotice } from '../notice.ts';
import { ELEMENTS } from './elements.ts';

const loadEmmet = () => import('./emmet-expansion.ts');

/** A lone word inside one of these is more likely prose than the name of an element. */
const HOLDS_PROSE = /^<(a|b|blockquote|button|code|em|figcaption|h\d|i|label|li|p|pre|span|strong|td|th|title)[\s>]/;
/** `main.js` and `code.org` are names, although Emmet could read them as an element with a class. */
const DOTTED_NAME = /^\w*\.(\w|astro|build|com|css|dev|env|html|io|jsx?|json|mdx?|org|tsx?)$/;

function ancestor(node: SyntaxNode | null, name: RegExp): SyntaxNode | null {
  return !node || name.test(node.name) ? node : ancestor(node.parent, name);
}

function isMarkup(state: EditorState, text: string, from: number, isAlone: boolean): boolean {
  const node = syntaxTree(state).resolveInner(from, 1);
  if (!/^(JSX)?Text$/.test(node.name)) return false;
  if (text === '!') return isAlone && !ancestor(node, /Element$/);
  if (/^\w+$/.test(text)) {
    const parent = ancestor(node, /Element$/)?.from;
    return (
      isAlone && ELEMENTS.has(text) && (parent === undefined || !HOLDS_PROSE.test(state.sliceDoc(parent, parent + 12)))
    );
  }
  const steps = text.replace(/\[[^\]]*\]|\{[^}]*\}|[()]/g, '').split(/[>+^]+/);
  const isElement = (step: string) => {
    const [, name, rest] = /^(\w*)((?:[.#:][a-z_][\w$@-]*|\*\d+)*)$/i.exec(step) ?? [];
    return name ? ELEMENTS.has(name) || /^lorem\d*$/.test(name) : !!rest;
  };
  return !DOTTED_NAME.test(text) && steps.every(isElement);
}

/** Finds where the abbreviation that ends at `position` starts, if there is one that is worth offering. */
export function abbreviationStart(state: EditorState, position: number): number | undefined {
  const line = state.doc.lineAt(position);
  const before = state.sliceDoc(Math.max(line.from, position - 300), position);
  const after = state.sliceDoc(position, line.to);
  const style = /(?:^|[{;])\s*([a-z]{1,4}-?\d[\w.%-]*)$/.exec(before)?.[1];
  const inside = syntaxTree(state).resolveInner(position, -1);
  const isInRule = ancestor(inside, /^(Block|StyleSheet)$/)?.name === 'Block' && ancestor(inside, /^StyleSheet$/);
  if (isInRule)
    return style && !/^h[1-6]$/.test(style) && /^\s*(\}|$)/.test(after) ? position - style.length : undefined;

  // An abbreviation is the first thing on its line, or follows a tag.
  const [, tag, text] = /^(.*<[^<>]*>)?\s*((?:\[[^\]]*\]|\{[^}]*\}|[^\s<[{])+)$/.exec(before) ?? [];
  if (!text || !/^\s*(<|$)/.test(after)) return undefined;
  const from = position - text.length;
  return isMarkup(state, text, from, !tag && !after.trim()) ? from : undefined;
}

export async function emmetSuggestion({ state, pos }: CompletionContext): Promise<CompletionResult | null> {
  const from = abbreviationStart(state, pos);
  const emmet = from === undefined ? undefined : await loadEmmet().catch(() => undefined);
  const expansion = emmet?.expansionIn(state);
  if (from === undefined || !expansion) return null;
  const preview = () => {
    let textContent = '';
    expansion.changes.iterChanges((_from, _to, _start, _end, inserted) => (textContent += inserted.toString()));
    const card = Object.assign(document.createElement('div'), { className: 'cm-symbol' });
    card.append(Object.assign(document.createElement('pre'), { textContent }));
    return card;
  };
  return {
    from,
    filter: false,
    options: [
      {
        label: state.sliceDoc(from, pos),
        detail: 'Emmet: press Tab',
        type: 'keyword',
        info: preview,
        apply: (view) => dispatchIfAny(view, emmet!.expansionIn(view.state)),
      },
    ],
  };
}

function dispatchIfAny(view: Parameters<Command>[0], expansion?: Transaction): void {
  if (expansion) view.dispatch(expansion);
  else showNotice(view, 'There is no Emmet abbreviation before the cursor.');
}

/** Expands whatever is before the cursor, even where it would not be offered. */
export const expandEmmet: Command = (view) => {
  const { state } = view;
  if (state.readOnly) return false;
  loadEmmet().then(
    ({ expansionIn }) => view.state.doc === state.doc && dispatchIfAny(view, expansionIn(view.state)),
    () => showNotice(view, 'Emmet could not be downloaded. Check the connection, and reload the page.'),
  );
  return true;
};
