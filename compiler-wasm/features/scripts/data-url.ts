// Modules that are written out in a `data:` URL, by Node's rules.
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Compile } from '../../core/site/feature.ts';
import { Buffer } from '../../node/buffer.ts';

/** Unlike `decodeURIComponent`, this leaves a `%` that starts no escape as it is. */
const percentDecode = (text: string) =>
  text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());

export const compile: Compile = ({ id }) => {
  const [, header = '', body = ''] = /^data:([^,]*),([^#]*)/.exec(new URL(id).href) ?? [];
  const [type, ...parameters] = percentDecode(header)
    .toLowerCase()
    .split(';')
    .map((part) => part.trim());
  const decoded = percentDecode(body);
  const text = parameters.at(-1) === 'base64' ? Buffer.from(decoded, 'base64').toString() : decoded;
  if (/^(text|application)\/javascript$/.test(type)) return { code: text };
  if (type === 'application/json') return { namespace: { default: JSON.parse(text) } };
  const error = new ProjectError(`A data: URL of the type "${type}" cannot be imported.`, {
    hint: 'Its type must be text/javascript or application/json.',
  });
  throw Object.assign(error, { code: 'ERR_UNKNOWN_MODULE_FORMAT' });
};
