import { CompletionContext } from '@codemirror/autocomplete';
import { ensureSyntaxTree } from '@codemirror/language';
import { ChangeSet, EditorState } from '@codemirror/state';
import { describe, expect, test } from 'vitest';
import { abbreviationStart } from '../../../web/editor/assists/emmet.ts';
import { expansionIn } from '../../../web/editor/assists/emmet-expansion.ts';
import { enterAccepts } from '../../../web/editor/assists/enter-key.ts';
import { importEdit } from '../../../web/editor/assists/module-code.ts';
import { tagSuggestions } from '../../../web/editor/assists/tags.ts';
import { documentOf, replayed } from '../../../web/editor/intelligence/other-files.ts';
import { modeFor } from '../../../web/editor/modes/modes.ts';
import { allProblems } from '../../../web/panels/all-problems.ts';

/** A `‸` marks the cursor. */
async function stateOf(path, marked) {
  const extensions = await modeFor(path).load();
  const state = EditorState.create({
    doc: marked.replace('‸', ''),
    selection: { anchor: marked.indexOf('‸') },
    extensions,
  });
  ensureSyntaxTree(state, state.doc.length, 10_000);
  return state.update().state;
}

test.each([
  ['show = true', ['true', 'TrustedHTML'], false],
  ['user = item', ['items', 'item'], false],
  ['return done', ['DocumentTimeline'], false],
  ["from 'zod'", ['assert'], false],
  ['<Card client:load', ['client:load'], false],
  ['a <', ['Card'], false],
  ['Astro.pro', ['props'], true],
  ['Astro.', ['props'], true],
  ['<Card client:lo', ['client:load'], true],
  ['<car', ['Card'], true],
  ['<card', ['Card'], true],
  ['<Image', ['+Image'], true],
])('after "%s", with %j listed, Enter accepts: %s', (before, labels, expected) => {
  const listed = labels.map((label) => ({ label: label.replace('+', ''), addsImport: label.startsWith('+') }));
  expect(enterAccepts(before, listed[0], listed)).toBe(expected);
});

describe('after <', () => {
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@ui/*": ["./src/ui/*"] } } }',
    'src/components/Card.astro': '',
    'src/components/blog-post/index.vue': '',
    'src/ui/Kit.tsx':
      'export const LIMIT = 1;\nexport function Button() {}\nconst Inner = 1;\nexport { Inner as Outer };',
    'src/pages/About.astro': '',
  };
  async function offered(path, marked) {
    const state = await stateOf(path, marked);
    const context = new CompletionContext(state, state.selection.main.head, false);
    const options = tagSuggestions({ files: () => files, path: () => path }, context)?.options;
    return options
      ?.filter(({ label }) => /^([A-Z]|div$)/.test(label))
      .sort((a, b) => (b.boost ?? 0) - (a.boost ?? 0))
      .map(({ label, detail }) => [label, detail].join(' ').trim());
  }

  test("come the file's components, the project's, Astro's and then elements", async () => {
    const code =
      "import { Code } from 'astro:components';\nimport type { Shape } from 'a';\nconst { as: Tag, MAX } = Astro.props;";
    expect(await offered('src/pages/a.astro', `---\n${code}\n---\n<‸`)).toEqual([
      ...[
        'Code',
        'Tag',
        'Card ../components/Card.astro',
        'BlogPost ../components/blog-post/index.vue',
        'Button @ui/Kit',
        'Outer @ui/Kit',
      ],
      ...[
        'Fragment',
        'Image astro:assets',
        'Picture astro:assets',
        'Font astro:assets',
        'Debug astro:components',
        'ClientRouter astro:transitions',
        'div',
      ],
    ]);
  });

  test.each([
    ['src/a.astro', '<ul>{list.map((item) => <Ca‸)}</ul>'],
    ['src/a.mdx', '# Title\n\n<Ca‸'],
  ])('in %s, "%s" offers a component', async (path, text) => {
    expect(await offered(path, text)).toContain('Card ./components/Card.astro');
  });

  test('a JSX file is offered no Astro component', async () => {
    expect(await offered('src/a.tsx', 'const a = <p><Bu‸</p>')).toEqual(['Button ./ui/Kit', 'Outer ./ui/Kit', 'div']);
  });

  test.each(['---\nconst a: Array<Ca‸\n---', '<p>{a <b‸}</p>', '<!-- <Ca‸ -->', '<p></p‸'])(
    '"%s" is no tag',
    async (text) => {
      expect(await offered('src/a.astro', text)).toBeUndefined();
    },
  );
});

test.each([
  ['a.astro', '<p>', "---\nimport { A } from 'a';\n---\n\n<p>"],
  ['a.astro', '---\n---\n', "---\nimport { A } from 'a';\n---\n"],
  [
    'a.astro',
    '---\nimport b from "b" // Why\nb()\n---',
    '---\nimport b from "b" // Why\nimport { A } from "a"\nb()\n---',
  ],
  ['a.astro', "---\nimport { B } from 'a';\n---", "---\nimport { B, A } from 'a';\n---"],
  ['a.mdx', '---\ntitle: T\n---\nText', "---\ntitle: T\n---\n\nimport { A } from 'a';\n\nText"],
  ['a.mdx', "```js\nimport b from 'b';\n```", "import { A } from 'a';\n\n```js\nimport b from 'b';\n```"],
])('an import is added to %s %j', (path, text, expected) => {
  const { from, insert } = importEdit(path, text, '{ A }', 'a');
  expect(text.slice(0, from) + insert + text.slice(from)).toBe(expected);
});

describe('Emmet', () => {
  test.each([
    ['a.astro', 'ul>li*2‸', '<ul>\n  <li></li>\n  <li></li>\n</ul>'],
    ['a.astro', '<main>.card‸</main>', '<main><div class="card"></div></main>'],
    ['a.astro', '<main>\nsection‸\n</main>', '<main>\n<section></section>\n</main>'],
    ['a.astro', 'a[href=/b]{Go on}‸', '<a href="/b">Go on</a>'],
    ['a.astro', '<style>a { m10‸ }</style>', '<style>a { margin: 10px; }</style>'],
    ['a.css', 'a {\np4-8‸\n}', 'a {\npadding: 4px 8px;\n}'],
    ['a.tsx', 'a = <div>p.note‸</div>', 'a = <div><p className="note"></p></div>'],
    ['a.vue', '<template>\np.note‸\n</template>', '<template>\n<p class="note"></p>\n</template>'],
    ['a.svelte', '<div>\np.note‸\n</div>', '<div>\n<p class="note"></p>\n</div>'],
  ])('in %s expands %j', async (path, text, expected) => {
    const state = await stateOf(path, text);
    expect(abbreviationStart(state, state.selection.main.head)).toBeDefined();
    expect(expansionIn(state).newDoc.toString()).toBe(expected);
  });

  test.each(['ul*100>li*100‸', 'lorem5000‸'])('refuses to make as much as %s', async (text) => {
    expect(expansionIn(await stateOf('a.astro', text))).toBeUndefined();
  });

  test.each([
    ['a.astro', '<p>Lay the table‸</p>'],
    ['a.astro', '<p>\ntable‸\n</p>'],
    ['a.astro', '<div>a‸</div>'],
    ['a.astro', 'Hello.‸'],
    ['a.astro', '<li>main.js‸</li>'],
    ['a.astro', '<p>\n!‸\n</p>'],
    ['a.astro', '<p>{a.title}‸</p>'],
    ['a.astro', '---\na.title‸\n---'],
    ['a.astro', '<div\nclass‸\n>'],
    ['a.astro', '<script>\nform.reset‸\n</script>'],
    ['a.ts', 'a.title‸'],
    ['a.md', 'p.note‸'],
    ['a.css', 'a {\nh1‸\n}'],
  ])('in %s leaves %j alone', async (path, text) => {
    const state = await stateOf(path, text);
    expect(abbreviationStart(state, state.selection.main.head)).toBeUndefined();
  });
});

test.each([
  ['one(); one();', 'two(); two();'],
  ['\uFEFF// New\r\none(); one();\r\n', '\uFEFF// New\r\ntwo(); two();\r\n'],
  ['xyz(); one();', 'xyz(); two();'],
])('a rename is replayed in a file that now reads %j', (stored, expected) => {
  const base = documentOf('one(); one();');
  const changes = ChangeSet.of(
    [0, 7].map((from) => ({ from, to: from + 3, insert: 'two' })),
    base.length,
  );
  expect(replayed({ path: 'a.ts', base, changes }, stored)).toBe(expected);
});

test('a mistake that both Astro and TypeScript report is listed once', () => {
  const at = (title, file, line, severity = 'error') => ({ title, severity, message: title, location: { file, line } });
  const problems = [at('Old', 'a', 4, 'warning'), at('ReferenceError', 'a', 2)];
  const typeProblems = [
    at('Type error', 'a', 1),
    at('Type error', 'a', 2),
    at('Syntax error', 'a', 3),
    at('Syntax error', 'b', 2),
    at('Type error', 'a', 4),
  ];
  expect(allProblems({ problems, typeProblems })).toEqual([problems[1], typeProblems[0], typeProblems[3], problems[0]]);
});
