// Finds elements in a response for a tutorial's checks. The player uses the browser's DOMParser, which Node lacks.
import { selectAll } from 'css-select';
import { Document, DomHandler, Element, Text, type AnyNode, type ChildNode } from 'domhandler';
import { appendChild, textContent } from 'domutils';
import { parse, type DefaultTreeAdapterTypes } from 'parse5';
import sax from 'sax';
import { spacedText } from '../../protocol/spaced-text.ts';
import type { SelectElements } from '../../project/tutorial/checks.ts';

/** parse5 builds the tree that a browser would, with implied elements such as `<tbody>`. This copies it for css-select. */
function parseHtml(source: string): Document {
  function copyChildren(from: DefaultTreeAdapterTypes.ParentNode, to: Document | Element): void {
    for (const node of from.childNodes) {
      let copy: ChildNode | undefined;
      if ('value' in node) copy = new Text(node.value);
      else if ('tagName' in node) {
        // css-select compares names in lower case, which SVG's `linearGradient` and `viewBox` are not.
        const attributes = node.attrs.flatMap(({ name, value }) =>
          [name, name.toLowerCase()].map((key) => [key, value]),
        );
        copyChildren(node, (copy = new Element(node.tagName.toLowerCase(), Object.fromEntries(attributes))));
      }
      if (copy) appendChild(to, copy);
    }
  }
  const document = new Document([]);
  copyChildren(parse(source, { scriptingEnabled: false }), document);
  return document;
}

function parseXml(source: string): Document {
  const handler = new DomHandler(null, { xmlMode: true });
  const parser = sax.parser(true);
  // As in a browser, a selector matches an element by its name without the namespace prefix.
  parser.onopentag = ({ name, attributes }) =>
    handler.onopentag(name.replace(/^.*:/, ''), attributes as Record<string, string>);
  parser.onclosetag = () => handler.onclosetag();
  parser.ontext = parser.oncdata = (text) => handler.ontext(text);
  parser.onerror = (error) => {
    throw new Error(`The response is not valid XML. ${error.message}`);
  };
  parser.write(source).close();
  return handler.root;
}

export const selectElements: SelectElements = (source, type, selector) => {
  const xmlMode = type === 'text/xml';
  const document = xmlMode ? parseXml(source) : parseHtml(source);
  return selectAll<AnyNode, Element>(selector, document, { xmlMode }).map((element) => ({
    text: textContent(element),
    spacedText: spacedText(element),
    attributes: element.attribs,
    styles: {},
  }));
};
