/** A worker has these globals and Node does not, so code tests for them to learn where it runs. */
const TESTED = /\btypeof\s*\(?\s*(self|location|importScripts|(?:Dedicated)?WorkerGlobalScope|XMLHttpRequest)\b/g;

/**
 * Returns code to wrap around a server module's function, which hides the worker globals that the module tests for.
 * They cannot be deleted, because the engine's own libraries need them. A global that the module assigns stays visible.
 */
export function hideWorkerGlobals(code: string): [before: string, after: string] {
  const tested = new Set([...code.matchAll(TESTED)].map(([, name]) => name));
  const hidden = [...tested].filter((name) => !new RegExp(`\\bglobal(This)?\\.${name}\\s*[?|]*=(?!=)`).test(code));
  return hidden.length ? [`((${hidden}) => `, ')()'] : ['', ''];
}
