// Tells from a module's text whether one of its variables may be assigned after its declaration. It errs towards yes:
// comments, strings and inner variables of the same name count too, and a false yes only costs a full parse.

const NAME_PART = /[\p{ID_Continue}$]/u;
const GAP = String.raw`(?:[\s)]|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*`;
const ASSIGNMENT = new RegExp(String.raw`${GAP}(?:(?:\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^])?=(?![=>])|\+\+|--)`, 'y');
const LOOP_KEYWORD = new RegExp(String.raw`${GAP}(?:of|in)\b`, 'y');
const LOOP_HEAD = /\bfor\s*(?:await\s*)?\([\s(]*$/;
const STEP_BEFORE = /(?:\+\+|--)[\s(]*$/;
const DECLARATION = /\b(?:const|let|var)[ \t]*$/;

/** The end of something that is assigned to, or looped over. */
const PATTERN_END = new RegExp(String.raw`[\]}](?=${GAP}(?:=(?![=>])|(?:of|in)\b))`, 'g');
/** A word that is no keyword, so the bracket after it reads a member. */
const OBJECT = /[\w$](?<!\b(?:return|else|do|await|yield|case|throw|in|of))$/;
const LONGEST_PATTERN = 4000;

const before = (code: string, at: number) => code.slice(Math.max(0, at - 24), at);

function isAt(pattern: RegExp, code: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(code);
}

/** Where the bracket that closes at `end` opens. */
function openingOf(code: string, end: number): number {
  let at = end;
  for (let depth = 1; depth > 0 && at > Math.max(0, end - LONGEST_PATTERN);) {
    const character = code[--at];
    if (character === ']' || character === '}') depth++;
    else if (character === '[' || character === '{') depth--;
  }
  return at;
}

/** The words in the patterns of assignments such as `[a, b] = pair`. */
function destructuredNames(code: string): Set<string> {
  const names = new Set<string>();
  for (const { index } of code.matchAll(PATTERN_END)) {
    const opening = openingOf(code, index);
    const lead = before(code, opening);
    if (DECLARATION.test(lead) || (code[opening] === '[' && OBJECT.test(lead))) continue;
    for (const name of code.slice(opening, index).split(/[^\p{ID_Continue}$]+/u)) names.add(name);
  }
  return names;
}

function isAssigned(code: string, name: string): boolean {
  for (let at = code.indexOf(name); at >= 0; at = code.indexOf(name, at + 1)) {
    const end = at + name.length;
    if (code[at - 1] === '.' || NAME_PART.test((code[at - 1] ?? '') + (code[end] ?? ''))) continue;
    const lead = before(code, at);
    if (isAt(ASSIGNMENT, code, end) ? !DECLARATION.test(lead) : STEP_BEFORE.test(lead)) return true;
    if (isAt(LOOP_KEYWORD, code, end) && LOOP_HEAD.test(lead)) return true;
  }
  return false;
}

export function reassignmentTest(code: string): (name: string) => boolean {
  const answers = new Map<string, boolean>();
  let destructured: Set<string> | undefined;
  return (name) => {
    if (!answers.has(name))
      answers.set(name, isAssigned(code, name) || (destructured ??= destructuredNames(code)).has(name));
    return answers.get(name)!;
  };
}
