/**
 * Replaces text that another tool is known to write. If a release of that tool writes something else, this fails and
 * names the tool, where a plain `replaceAll` would leave a subtly wrong page.
 */
export function replaceExpected(code: string, expected: string, replacement: string, tool: string): string {
  if (!code.includes(expected))
    throw new Error(`Orrery expected ${JSON.stringify(expected)} in the output of ${tool}, and did not find it.`);
  return code.replaceAll(expected, () => replacement);
}
