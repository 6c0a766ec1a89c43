import { isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import type * as z from 'zod/mini';
import { describePath } from '../../project/tutorial/format.ts';
import type { Mistake } from './mistakes.ts';

export interface Settings<Values> {
  values: Values;
  /** Notes a mistake on the line of the setting at `path`. */
  report(path: PropertyKey[], cause: string): void;
  /** Returns the line of the setting at `path`. */
  lineOf(path: PropertyKey[]): number;
}

const typeNames: Record<string, string> = {
  string: 'text',
  array: 'a list',
  object: 'a set of keys and values',
  record: 'a set of keys and values',
  number: 'a number',
  int: 'a whole number',
};

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'invalid_type') return;
  return issue.input === undefined ? 'is missing' : `must be ${typeNames[issue.expected] ?? issue.expected}`;
}

/**
 * Reads YAML and checks it against a schema. The YAML must start on the first line of `file`, so that line numbers
 * agree. Returns nothing if it has mistakes, which are added to `mistakes`.
 */
export function readSettings<Values>(
  yaml: string,
  schema: z.ZodMiniType<Values>,
  file: string,
  mistakes: Mistake[],
): Settings<Values> | undefined {
  const lineCounter = new LineCounter();
  const document = parseDocument(yaml, { lineCounter, prettyErrors: false });
  const note = (offset: number, cause: string) =>
    void mistakes.push({ file, line: lineCounter.linePos(offset).line, cause });

  function offsetOf(path: PropertyKey[]): number {
    if (!path.length) return 0;
    const parent = document.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
      : document.getIn(path, true);
    return isNode(node) && node.range ? node.range[0] : offsetOf(path.slice(0, -1));
  }
  const report = (path: PropertyKey[], cause: string) =>
    note(offsetOf(path), `${describePath(path) || 'The YAML'} ${cause}.`);

  const lineOf = (path: PropertyKey[]) => lineCounter.linePos(offsetOf(path)).line;

  const [syntaxError] = document.errors;
  if (syntaxError) return note(syntaxError.pos[0], `The YAML is not valid. ${syntaxError.message}.`);
  let parsed: unknown;
  try {
    parsed = document.toJS();
  } catch (error) {
    return note(0, `The YAML is not valid. ${(error as Error).message}.`);
  }

  const result = schema.safeParse(parsed ?? {}, { error: explain });
  if (result.success) return { values: result.data, report, lineOf };
  for (const issue of result.error.issues) {
    if (issue.code !== 'unrecognized_keys') report(issue.path, issue.message);
    else for (const key of issue.keys) report([...issue.path, key], 'is not a known setting');
  }
}
