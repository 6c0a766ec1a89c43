import fc from 'fast-check';
import { expect, test } from 'vitest';
import { multipartBody } from '../../../protocol/multipart.ts';

/** The body and its type, without the boundary, which is random. */
async function written(body) {
  const response = new Response(body);
  const type = response.headers.get('content-type');
  return `${type}\n${await response.text()}`.replaceAll(type.split('boundary=')[1], '');
}

test('a form is encoded as Node encodes it', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a"é% \r\n'), minLength: 1 });
  const file = fc
    .tuple(text, text, fc.constantFrom('', 'image/png'))
    .map(([content, name, type]) => new File([content], name, { type }));
  const property = fc.asyncProperty(fc.array(fc.tuple(text, fc.oneof(text, file))), async (entries) => {
    const form = new FormData();
    for (const [name, value] of entries) form.append(name, value);
    expect(await written(multipartBody(form))).toBe(await written(form));
  });
  return fc.assert(property, { seed: 1 });
});
