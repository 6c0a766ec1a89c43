// Finds the structure of an Astro file. It accepts any text, since most of what an editor sees is half-typed.

/** The names are those of `@lezer/html` wherever it has one, so that its completion and indentation apply. */
export interface Piece {
  name: string;
  from: number;
  to: number;
  children: Piece[];
}

const VOID_ELEMENTS = new Set('area base br col embed hr img input link meta source track wbr'.split(' '));
const DIRECTIVE = /^(client|server|set|is|define|transition):|^class:list$/;
const BEFORE_OPERAND = /^(return|typeof|case|yield|await|in|of|else|void|throw|new|delete)$/;
/** Markup that is nested deeper than this is not given a structure, so that the call stack cannot overflow. */
const MAX_DEPTH = 200;

export class Scanner {
  readonly #text: string;
  position: number;
  #depth = 0;

  constructor(text: string, position = 0) {
    this.#text = text;
    this.position = position;
  }

  document(): Piece {
    const children = [...this.#frontmatter(), ...this.#content([])];
    return this.#piece('Document', 0, children);
  }

  /** Reads from `{` to its `}`. The markup inside becomes the children of its `Code`. */
  expression(): Piece {
    const start = this.position;
    const children = [...this.#token('ExpressionStart', /\{/y), ...this.#token('Spread', /\s*\.\.\./y)];
    const from = this.position;
    const markup = this.#nested(() => this.#code(/\}|<\//y));
    children.push(this.#piece('Code', from, markup), ...this.#token('ExpressionEnd', /\}/y));
    return this.#piece('Expression', start, children);
  }

  /** Reads one opening, closing or self-closing tag. */
  tag(): Piece {
    const start = this.position;
    const closing = this.#token('StartCloseTag', /<\//y);
    const children = closing.length ? closing : this.#token('StartTag', /</y);
    const [name] = this.#token('TagName', /[\p{L}_$][^\s/<>{}="']*/uy);
    if (name) children.push(/^[A-Z]|\./.test(this.#read(name)) ? { ...name, name: 'ComponentName' } : name);
    while (!closing.length && this.#match(/\s*/y) !== undefined && !this.#at(/\/?>|<|$/y)) {
      if (this.#at(/\{/y)) children.push(this.expression());
      else if (this.#match(/[/="'}]/y) === undefined) children.push(this.#attribute());
    }
    this.#match(/\s+(?=>)/y);
    const selfClosing = this.#token('SelfClosingEndTag', /\/>/y);
    children.push(...(selfClosing.length ? selfClosing : this.#token('EndTag', />/y)));
    const isEmpty = selfClosing.length || (name && VOID_ELEMENTS.has(this.#read(name)));
    return this.#piece(closing.length ? 'CloseTag' : isEmpty ? 'SelfClosingTag' : 'OpenTag', start, children);
  }

  #frontmatter(): Piece[] {
    if (this.#match(/\s*(?:<!--(?:(?!-->)[^])*-->\s*)*(?=---)/y) === undefined) return [];
    const start = this.position;
    const comments = start ? [{ name: 'Comment', from: 0, to: start, children: [] }] : [];
    const children = this.#token('Fence', /---/y);
    const from = this.position;
    this.#code(/---/y, true);
    if (!this.#at(/---/y)) {
      // An unfinished string or comment has swallowed the fence.
      this.position = from;
      this.#match(/[^]*?(?=^---|(?![^]))/my);
    }
    children.push(this.#piece('FrontmatterCode', from), ...this.#token('Fence', /---/y));
    return [...comments, this.#piece('Frontmatter', start, children)];
  }

  /** Reads up to the closing tag of one of the `open` elements. */
  #content(open: string[]): Piece[] {
    const pieces: Piece[] = [];
    while (this.position < this.#text.length) {
      const closed = this.#closedName();
      if (closed !== undefined && open.includes(closed)) break;
      if (closed !== undefined) pieces.push({ ...this.tag(), name: 'MismatchedCloseTag' });
      else if (this.#at(/\{/y)) pieces.push(this.expression());
      else if (this.#at(/<(?:[\p{L}_$>]|!--)/uy)) pieces.push(this.#markup(open));
      else pieces.push(this.#leaf());
    }
    return pieces;
  }

  #leaf(): Piece {
    return (
      this.#token('DoctypeDecl', /<![^<>]*>?/y)[0] ??
      this.#token('IncompleteCloseTag', /<\//y)[0] ??
      this.#token('IncompleteTag', /</y)[0] ??
      this.#token('EntityReference', /&#?\w+;/y)[0] ??
      // A text node ends with its line. Otherwise the next line would be indented relative to the line where the text
      // began.
      this.#token('Text', /&?[^<{&\n]*\n?/y)[0]
    );
  }

  #markup(open: string[]): Piece {
    const start = this.position;
    const [comment] = this.#token('Comment', /<!--[^]*?(?:-->|$)/y);
    if (comment) return comment;
    const tag = this.tag();
    const children = [tag];
    if (tag.name === 'OpenTag' && tag.children.at(-1)!.name === 'EndTag') {
      const name = tag.children[1].name === 'EndTag' ? '' : this.#read(tag.children[1]);
      const isRaw = tag.children.some((child) => child.name === 'Attribute' && this.#read(child) === 'is:raw');
      const rawKind = name === 'script' ? 'ScriptText' : name === 'style' ? 'StyleText' : isRaw && 'Text';
      if (rawKind) {
        const from = this.position;
        const end = this.#text.indexOf(`</${name}`, from);
        this.position = end < 0 ? this.#text.length : end;
        children.push(this.#piece(rawKind, from));
      } else {
        for (const child of this.#nested(() => this.#content([...open, name]))) children.push(child);
      }
      if (this.#closedName() === name) children.push(this.tag());
    }
    return this.#piece('Element', start, children);
  }

  #attribute(): Piece {
    const start = this.position;
    const [name] = this.#token('AttributeName', /[^\s/<>{}="']+/y);
    const children = [DIRECTIVE.test(this.#read(name)) ? { ...name, name: 'DirectiveName' } : name];
    if (this.#match(/\s*(?==)/y) !== undefined) {
      children.push(...this.#token('Is', /=/y));
      this.#match(/\s+(?=["'`{])/y);
      const from = this.position;
      if (this.#at(/\{/y)) children.push(this.expression());
      else if (this.#match(/`/y)) children.push((this.#template(), this.#piece('Code', from)));
      else if (this.#match(/"[^"]*"|'[^']*'|["'][^>\n]*/y)) children.push(this.#piece('AttributeValue', from));
      else children.push(...this.#token('UnquotedAttributeValue', /(?:[^\s<>/]|\/(?!>))+/y));
    }
    return this.#piece('Attribute', start, children);
  }

  /** Skips JavaScript up to `end`, and returns the markup in it. */
  #code(end: RegExp, isFrontmatter = false): Piece[] {
    const markup: Piece[] = [];
    let wantsOperand = true;
    for (let braces = 0; this.position < this.#text.length;) {
      if (this.#match(/\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)/y)) continue;
      if (this.#at(end) && (!braces || !this.#at(/\}/y))) break;
      if (wantsOperand && !isFrontmatter && this.#at(/<(?:!--|>|[\p{L}_$](?![\w$]*(?:,| extends )))/uy)) {
        markup.push(this.#markup([]));
        wantsOperand = this.#at(/\s*</y);
      } else if (this.#match(/`/y)) {
        this.#template();
        wantsOperand = false;
      } else if (wantsOperand && this.#match(/\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y)) {
        wantsOperand = false;
      } else {
        const token = this.#match(/[\p{L}\d_$]+|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[^]/uy)!;
        braces += token === '{' ? 1 : token === '}' ? -1 : 0;
        if (token !== '!') wantsOperand = /^[^\p{L}\d_$)\]"']$/u.test(token) || BEFORE_OPERAND.test(token);
      }
    }
    return markup;
  }

  /** Skips the rest of a template literal. */
  #template(): void {
    while (this.#match(/(?:\\[^]?|[^`\\$]+|\$(?!\{))*/y) !== undefined && this.#match(/\$\{|`/y) === '${') {
      this.#nested(() => this.#code(/\}/y));
    }
  }

  #nested(read: () => Piece[]): Piece[] {
    if (this.#depth >= MAX_DEPTH) return [];
    this.#depth++;
    const pieces = read();
    this.#depth--;
    return pieces;
  }

  #closedName(): string | undefined {
    const pattern = /<\/(?:([\p{L}_$][^\s/<>{}="']*)|>)/uy;
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.#text);
    return match ? (match[1] ?? '') : undefined;
  }

  #at(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    return pattern.test(this.#text);
  }

  #match(pattern: RegExp): string | undefined {
    const from = this.position;
    if (this.#at(pattern)) return this.#text.slice(from, (this.position = pattern.lastIndex));
  }

  #token(name: string, pattern: RegExp): Piece[] {
    const from = this.position;
    return this.#match(pattern) ? [this.#piece(name, from)] : [];
  }

  #piece(name: string, from: number, children: Piece[] = []): Piece {
    return { name, from, to: this.position, children };
  }

  #read({ from, to }: Piece): string {
    return this.#text.slice(from, to);
  }
}
