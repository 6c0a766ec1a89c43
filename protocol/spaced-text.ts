/** What a node of a browser's DOM has in common with one of `domhandler`. */
interface Node {
  nodeType: number;
  tagName?: string;
  data?: string;
  childNodes?: Iterable<Node>;
}

const TEXT_NODES = [3, 4];
const UNSEEN = /^(script|style)$/i;
/** These may mark a part of a word. */
const INLINE =
  /^(a|abbr|b|bdi|bdo|cite|code|data|del|dfn|em|i|ins|kbd|mark|q|s|samp|small|span|strong|su[bp]|time|u|var|wbr)$/i;

/**
 * An element's text for a message. `textContent` runs a heading into the paragraph after it, since Astro leaves no
 * white space between them.
 */
export function spacedText({ childNodes = [] }: Node): string {
  let text = '';
  let isAfterElement = false;
  for (const child of childNodes) {
    const { nodeType, tagName, data } = child;
    if (TEXT_NODES.includes(nodeType)) {
      text += data;
      isAfterElement = false;
    } else if (tagName && !UNSEEN.test(tagName)) {
      const inner = spacedText(child);
      text += !INLINE.test(tagName) ? ` ${inner} ` : isAfterElement ? ` ${inner}` : inner;
      isAfterElement = true;
    }
  }
  return text;
}
