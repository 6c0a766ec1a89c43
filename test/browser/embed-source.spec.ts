import { encodeLink } from '../../project/link.ts';
import { eventsOf, post, previewIn } from './support/embeds.ts';
import { expect, sharePage, test } from './support/fixtures.ts';

const INDEX = 'src/pages/index.astro';

test.describe('a project', () => {
  const files = (text) => ({ [INDEX]: '<h1>Home</h1>', 'src/pages/b.astro': `<h1>${text}</h1>` });
  const link = (text) => encodeLink({ files: files(text), path: '/b', open: 'src/pages/b.astro' });
  let page, embed, heading;
  const set = (properties) =>
    embed.evaluate((element, properties) => void Object.assign(element, properties), properties);
  const setSource = (source) => set({ files: undefined, link: '', src: '', path: '', ...source });

  sharePage(async ({ page: shared, blog, baseURL }) => {
    page = shared;
    await page.goto(
      await blog({
        '/project.json': JSON.stringify({ files: files('From src'), path: '/b' }),
        '/': post(
          baseURL,
          `<orrery-playground id="one" height="250"></orrery-playground>
        <script>document.querySelector('#one').files = { '${INDEX}': '<h1>From files</h1>' }</script>
        <iframe id="framed" title="Framed" width="900" height="250"
          src="${baseURL}embed.html?theme=dark&readonly-files=*#${link('From an iframe')}"></iframe>`,
        ),
      }),
    );
    embed = page.locator('#one');
    heading = previewIn(embed).locator('h1');
  });

  test('comes from a files property that was set before the script loaded', async () => {
    await expect(heading).toHaveText('From files');
  });

  test("comes from an iframe's fragment, with options from its query", async () => {
    const framed = page.frameLocator('#framed').locator('orrery-playground');
    await expect(previewIn(framed).locator('h1')).toHaveText('From an iframe');
    await expect(framed.getByText('Read-only')).toHaveCSS('color-scheme', 'dark');
  });

  test('comes from a URL, and follows a change of path', async () => {
    await setSource({ src: 'project.json' });
    await expect(heading).toHaveText('From src');
    await set({ path: '/' });
    await expect(heading).toHaveText('Home');
  });

  test('comes from a link, which wins over a URL and names the open file', async ({ baseURL }) => {
    await setSource({ src: 'project.json', link: `${baseURL}#${link('From a link')}` });
    await expect(heading).toHaveText('From a link');
    await expect(embed.getByRole('tab', { selected: true })).toHaveText('b.astro');
  });

  for (const [fault, source, message] of [
    ['a link that is cut short', { link: link('x').slice(0, 40) }, 'cut short'],
    ['a URL that does not exist', { src: 'gone.json' }, 'gone.json could not be loaded: the server answered 404'],
    ['no source', {}, 'has no files'],
    ['a bad path', { files: { '../<b>': '' } }, '"../<b>" contains ".."'],
  ]) {
    test(`with ${fault} says why it does not run`, async () => {
      await setSource(source);
      await expect(embed.getByRole('alert')).toContainText(message);
      expect((await eventsOf(page, 'error')).at(-1).message).toContain(message);
      expect(await page.locator('orrery-playground iframe').count()).toBe(0);
    });
  }
});
