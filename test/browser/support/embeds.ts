import AxeBuilder from '@axe-core/playwright';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export const pre = (file, text, attributes = '') => `<pre data-file="${file}" ${attributes}>${escaped(text)}</pre>`;

/** A blog post that loads Orrery's script, and records its elements' events in `window.seen`. */
export const post = (deployment, body) => `<!doctype html>
<html lang="en"><title>Post</title>
<script>
  window.seen = [];
  for (const type of ['ready', 'change', 'error', 'lesson', 'complete']) {
    document.addEventListener(type, ({ target, detail }) => detail && seen.push({ type, id: target.id, detail }), true);
  }
</script>
<script type="module" src="${deployment}orrery.js"></script>
<main><h1>Post</h1>${body}</main>`;

export const eventsOf = (page, type) =>
  page.evaluate(
    (type) =>
      window.seen
        .filter((event) => event.type === type)
        .map(({ id, detail: { sandbox, ...rest } }) => ({ ...rest, from: id })),
    type,
  );

/** The page shown by the embed or tutorial at `element`. */
export const previewIn = (element) =>
  element.locator('iframe[title=Preview]').last().contentFrame().frameLocator('iframe[name="orrery-preview"]');

export async function replaceCode(element, text) {
  await element.locator('orrery-editor .cm-content').click();
  await element.page().keyboard.press('ControlOrMeta+a');
  await element.page().keyboard.insertText(text);
}

/** The previewed pages are the project's own, and so are left out. */
export async function axeViolations(page) {
  const { violations } = await new AxeBuilder({ page }).options({ iframes: false }).setLegacyMode().analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

export const HOST_FRAME = '**/__orrery/host.html*';

export const storedFrame = (scope) => scope.locator('iframe[name=orrery-stored]');

/** Holds back the requests that match until the function that it returns is called. */
export async function holdBack(page, pattern) {
  const { promise, resolve } = Promise.withResolvers();
  await page.context().route(pattern, (route) => promise.then(() => route.continue()).catch(() => {}));
  return resolve;
}
