import type { Problem } from '../../../protocol/reports.ts';
import type { Site } from '../../core/site/site.ts';
import { originOf } from '../older/syntax/origin.ts';
import { closest, parseSource, type Node, type Source } from '../older/syntax/source.ts';
import { lineOffset, type WrittenFile } from './cause.ts';

/** Returns undefined if the file does not parse. */
export const parse = ({ tools, reporter }: Site, { path, text }: WrittenFile): Promise<Source | undefined> =>
  reporter.withTool(() =>
    tools.withAstroCompiler((compiler) =>
      parseSource(path, text, () => {
        const { ast, diagnostics } = compiler.parseAstroSync(text);
        return diagnostics.some(({ severity }) => severity === 'error') ? undefined : ast;
      }),
    ),
  );

/** The unit that a stack trace points at. It may name any of its lines. */
const statementOf = (node: Node): Node =>
  closest(node, ({ type }) => /(Statement|Declaration|JSXExpressionContainer)$/.test(type)) ?? node;

/** Whether the statement that threw uses a value whose origin matches. */
export function failedOn({ text, nodes }: Source, { location }: Problem, origin: RegExp): boolean {
  const line = location?.line;
  const [from, to] = line ? [lineOffset(text, line), lineOffset(text, line + 1)] : [0, text.length];
  return nodes.some((node) => {
    if (!/^(Identifier|MemberExpression)$/.test(node.type) || node.parent.property === node) return false;
    const { start, end } = statementOf(node);
    return start < to && end > from && origin.test(originOf(node));
  });
}

/** Whether Astro hands the file's functions a context. The origin of such a parameter is `?`. */
export const getsContext = ({ path }: WrittenFile): boolean =>
  /\/(pages\/|(middleware|actions)\b).*\.m?[jt]s$/.test(path);
