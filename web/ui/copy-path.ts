/** Puts a path on the clipboard, and returns the words that confirm it. */
export async function copyPath(path: string): Promise<string> {
  try {
    await navigator.clipboard.writeText(path);
    return `Copied ${path}.`;
  } catch (cause) {
    throw new Error(`The browser does not allow copying here. The path is ${path}`, { cause });
  }
}
