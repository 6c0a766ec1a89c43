/** A worker has these and Node does not, so code tests for them to learn where it runs. */
const TESTED = /\btypeof\s*\(?\s*(self|location|importScripts|(?:Dedicated)?WorkerGlobalScope|XMLHttpRequest)\b/g;

/**
 * What to put around the function of a server module, to hide those of the worker's globals that its code tests for.
 * They cannot be deleted, because the engine's own libraries need them. One that the code defines stays visible.
 */
export function hideWorkerGlobals(code: string): [before: string, after: string] {
  const tested = new Set([...code.matchAll(TESTED)].map(([, name]) => name));
  const hidden = [...tested].filter((name) => !new RegExp(`\\bglobal(This)?\\.${name}\\s*[?|]*=(?!=)`).test(code));
  return hidden.length ? [`((${hidden}) => `, ')()'] : ['', ''];
}
