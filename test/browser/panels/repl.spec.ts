import { appOn, linkTo } from '../support/app.ts';
import { expect, sharePage, test } from '../support/fixtures.ts';
import { project } from './project.ts';

const files = {
  ...project,
  'astro.config.mjs': project['astro.config.mjs'].replace('redirects:', "site: 'https://example.com', redirects:"),
  'src/pages/moons/[moon].astro': `---
export const getStaticPaths = () => [{ params: { moon: 'phobos' }, props: { radius: 11 } }];
---
<h1>Moon {Astro.params.moon}</h1>`,
  'src/pages/visit/[id].astro': `---
export const prerender = false;
Astro.cookies.set('last', Astro.params.id);
---
<h1>Visit {Astro.params.id}</h1>`,
};

test.describe('the REPL', () => {
  let page, app, panel, prompt;
  sharePage(async (shared) => {
    ({ page } = shared);
    app = await appOn(page).open(linkTo(files));
    await app.shows('Mars');
    await page.getByRole('tab', { name: 'REPL' }).click();
    panel = page.getByRole('tabpanel', { name: 'REPL' });
    prompt = panel.getByLabel('Code to run');
  });

  async function visit(path, text) {
    await app.address.fill(path);
    await app.address.press('Enter');
    await app.shows(text);
  }

  async function run(code, result) {
    await prompt.fill(code);
    await prompt.press('Enter');
    await expect(panel.locator('.result').last()).toHaveText(result);
  }

  test('has the Astro of a static page, with its props', async () => {
    await visit('/moons/phobos', 'Moon phobos');
    await run(
      '[Astro.url.pathname, Astro.params.moon, Astro.props.radius, Astro.site].join()',
      '"/moons/phobos,phobos,11,https://example.com/"',
    );
    await run('Astro.generator', /Astro v\d/);
  });

  test('has the Astro of a page that renders on demand, with its request, cookies and locals', async () => {
    await visit('/visit/7?by=sea', 'Visit 7');
    await run(
      "[Astro.url.search, Astro.request.method, Astro.cookies.get('last').value, Astro.locals.user.name].join()",
      '"?by=sea,GET,7,Ada"',
    );
  });

  test('fetches a path', () => run("(await (await fetch('/api/3')).json()).id", '"3"'));

  test('completes with Tab on either side, while Enter still runs the line', async () => {
    const selected = panel.getByRole('option', { selected: true });
    await visit('/', 'Mars');
    await prompt.pressSequentially('Astro.url.pathn', { delay: 70 });
    await expect(selected).toHaveText('pathname');
    await page.keyboard.press('Tab');
    await expect(prompt).toHaveValue('Astro.url.pathname');
    await prompt.fill('Math.max(1, 2) + Math.LN');
    await expect(selected).toHaveText('LN10');
    await page.keyboard.press('Enter');
    await expect(panel.locator('.result').last()).toHaveText('NaN');

    await panel.getByRole('button', { name: 'Browser' }).click();
    await prompt.pressSequentially('document.tit', { delay: 70 });
    await expect(selected).toHaveText('title');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await expect(panel.locator('.result').last()).toHaveText('"Planets"');
    await panel.getByRole('button', { name: 'Server' }).click();
  });
});
