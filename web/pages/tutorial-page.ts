// `tutorial.html?name=learn-astro#props` plays one of the deployment's tutorials, and `?src=URL` plays one from
// anywhere.
import { startPage } from '../app/start-page.ts';
import { tutorialFile } from '../../project/tutorial/catalog.ts';
// The element would import this by itself, one round trip later.
import '../tutorial/player.ts';
import '../tutorial/tutorial-element.ts';

const query = new URLSearchParams(location.search);
const [name, src] = [query.get('name'), query.get('src')];

const player = Object.assign(document.createElement('orrery-tutorial'), {
  src: src ?? (name && tutorialFile(encodeURIComponent(name))),
  // Anyone can send a link with their own `src`.
  untrusted: src !== null,
  hash: true,
  loading: 'eager',
});
player.addEventListener('lesson', ({ detail }) => {
  document.title = `${detail.title} · ${detail.tutorial}`;
  document.querySelector('h1')!.textContent = detail.tutorial;
});
void startPage(() => document.querySelector('main')!.append(player));
