// A browser may erase a site's storage when the disk is full, and Safari does after seven days of use without a visit.
// Storage that is persistent is spared. Firefox asks the user; the others decide for themselves.

let answer: Promise<boolean> | undefined;

async function ask(): Promise<boolean> {
  try {
    return (await navigator.storage.persisted()) || (await navigator.storage.persist());
  } catch {
    return false;
  }
}

/** Asks once on each visit. Resolves to whether the browser agreed, which in Firefox waits for the user. */
export const askToPersist = (): Promise<boolean> => (answer ??= ask());

export const askAgainToPersist = (): Promise<boolean> => (answer = ask());
