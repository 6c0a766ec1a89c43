// The page that an `<iframe>` shows: one playground, with the link in the fragment and its options in the query.
import '../embed/playground-element.ts';

/**
 * The options that the query may set. `src` is left out, because anyone can write a query and the code that `src` names
 * would be trusted like the deployment's own.
 */
const OPTIONS = [
  'github',
  'gist',
  'open',
  'path',
  'layout',
  'hidden-files',
  'readonly-files',
  'highlight',
  'theme',
  'loading',
  'strict',
  'astro',
  'engine',
];

const playground = document.createElement('orrery-playground');
for (const [name, value] of new URLSearchParams(location.search)) {
  if (OPTIONS.includes(name)) playground.setAttribute(name, value);
}
const showLink = () => {
  // An address that was copied from GitHub may end in a fragment of its own, such as `#readme`.
  const isRemote = (playground.github || playground.gist) && !/^#\d+\./.test(location.hash);
  playground.link = isRemote ? '' : location.hash || '#';
};
addEventListener('hashchange', showLink);
showLink();
document.querySelector('main')!.append(playground);
