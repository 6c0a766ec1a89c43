import { highlightCode } from '@lezer/highlight';
import { highlightStyle } from '../editor/highlight-style.ts';
import { modeFor } from '../editor/modes/modes.ts';

const sheet = new CSSStyleSheet();
sheet.replaceSync(highlightStyle.module!.getRules());

/** Colours fenced code as the editor would. */
export async function highlightBlocks(root: ShadowRoot): Promise<void> {
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  for (const block of root.querySelectorAll('pre > code[class^="language-"]')) {
    const name = block.classList[0].slice('language-'.length);
    const mode = await modeFor(`code.${name}`)?.load();
    if (!mode) continue;
    const code = block.textContent;
    block.replaceChildren();
    highlightCode(
      code,
      mode.language.parser.parse(code),
      highlightStyle,
      (textContent, className) =>
        block.append(Object.assign(document.createElement('span'), { textContent, className })),
      () => block.append('\n'),
    );
  }
}
