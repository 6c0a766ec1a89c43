// Other answers to the lessons of Learn Astro. Each is the solution with some text replaced in one file.
const INDEX = 'src/pages/index.astro';
const CARD = 'src/components/Card.astro';
const ABOUT = 'src/pages/about.astro';
const PLANET = 'src/pages/planets/[slug].astro';
const GUIDE = 'src/pages/guide/[...page].astro';
const PACKING = 'src/pages/packing.md';
const LOG = 'src/pages/log/index.astro';
const JSON_FILE = 'src/pages/planets.json.ts';
const FEED = 'src/pages/rss.xml.ts';
const MIDDLEWARE = 'src/middleware.ts';
const METEORS = 'src/pages/meteors.astro';

const right = (file, from, to) => ({ file, from, to, failing: [] });
/** `failing` holds the numbers of the checks that must catch it, counted from 1. */
const wrong = (failing, file, from, to) => ({ file, from, to, failing });

export const answers = {
  pages: [
    right(INDEX, '<h1>{club}', '<h1>Welcome to the {club}!'),
    right(INDEX, /\bul>/g, 'ol>'),
    right(INDEX, '<li>{planet}', '<li>Planet <b>{planet}</b>'),
    right(INDEX, "'Saturn'", "'Saturn', 'Jupiter'"),
    wrong([1], INDEX, '<h1>{club}', '<h1>club'),
    wrong([2], INDEX, '<li>{planet}', '<li>planet'),
    wrong([2], INDEX, '<li>{planet}', '<li>{planets}'),
    wrong([2], INDEX, /\{planets\.map.*/, '<li>{planets.join(", ")}</li>'),
  ],
  components: [
    right(INDEX, '<Footer />', '<div><Footer></Footer></div>'),
    right(INDEX, /Footer(?= from| \/)/g, 'ClubFooter'),
    wrong([1, 2], INDEX, '<Footer />', '<footer />'),
    wrong([2], INDEX, /(<h1>.*)<Footer \/>/s, '<Footer />$1'),
  ],
  props: [
    right(CARD, '<h2>{name}</h2>', '<h3>Planet {Astro.props.name}</h3>'),
    right(CARD, /= 'up'(.*)\{direction\}/s, "$1{direction ?? 'up'} tonight"),
    wrong([1, 2], CARD, '{name}', 'Saturn'),
    wrong([2], CARD, '{direction}', 'up'),
    wrong([3], CARD, " = 'up'", ''),
  ],
  slots: [
    right(CARD, 'Your eyes are enough', 'No tip tonight'),
    right(CARD, 'Your eyes are enough', '<b>No telescope</b> for the brightest one 👀'),
    right(CARD, '<small>', '<small>Tip: '),
    wrong([1], CARD, '<slot />', ''),
    wrong([3], CARD, 'Your eyes are enough', ''),
    wrong([3], CARD, /<slot name.*<\/slot>/, 'Tip: <slot name="tip" />'),
    wrong([2], CARD, 'name="tip"', 'name="tips"'),
    wrong([2], CARD, /<slot name.*<\/slot>/, '<slot name="tip" />Look closely'),
    wrong([2], CARD, /<slot name.*<\/slot>/, 'Bring a telescope'),
    wrong([2, 3], CARD, ' name="tip"', ''),
  ],
  layouts: [
    right(ABOUT, /Base(?=[ >])/g, 'Layout'),
    right(ABOUT, '"About us"', "{'About ' + 'us'}"),
    wrong([2], ABOUT, ' title="About us"', ''),
    wrong([3], ABOUT, /us">(.*)<\/Base>/s, 'us" />$1'),
  ],
  styles: [
    right('src/layouts/Base.astro', "'../styles", "'/src/styles"),
    wrong([3], 'src/layouts/Base.astro', "import '../styles/global.css';", ''),
  ],
  scripts: [
    right('src/components/Clock.astro', /<script>.*/s, '<script is:inline>1</script>'),
    wrong([2], 'src/components/Clock.astro', /some time.*/s, '{new Date().toLocaleTimeString()}</time></p>'),
  ],
  routing: [
    right(
      PLANET,
      /props: \{ planet \},(.*)const \{ planet.*?;/s,
      '$1const planet = planets.find((p) => p.slug === Astro.params.slug);',
    ),
    wrong([1, 2, 3], PLANET, 'slug: planet.slug', 'slug: planet.name'),
    wrong([2, 3], PLANET, 'props: { planet }', 'props: { planet: planets[0] }'),
    wrong([3], PLANET, 'planets.map', 'planets.slice(0, 5).map'),
  ],
  pagination: [
    right(
      GUIDE,
      /\{page\.url\.prev &&.*Next<\/a>\}/s,
      '<nav><ul><li><a href={page.url.prev}>←</a></li><li><a href={page.url.next}>→</a></li></ul></nav>',
    ),
    wrong([1], GUIDE, 'pageSize: 3', 'pageSize: 2'),
    wrong([2], GUIDE, 'href={page.url.next}', 'href="/guide/2"'),
    wrong([3], GUIDE, 'href={page.url.prev}', 'href="page.url.prev"'),
  ],
  markdown: [
    right(PACKING, /^- /gm, '1. '),
    right(PACKING, /- A red.*/s, '* Cocoa'),
    right(PACKING, 'What to bring', 'Packing list'),
    wrong([1], PACKING, 'Article', 'Base'),
    wrong([2], PACKING, /^- /gm, '-'),
  ],
  collections: [
    right(LOG, /nights\.sort.*/, 'nights.sort((a, b) => +a.data.date - +b.data.date).reverse();'),
    right('src/log/comet.md', '', '---\ntitle: A comet\ndate: 2026-01-09\n---\n'),
    wrong([2], LOG, /nights\.sort.*/, ''),
    wrong([2], LOG, '(a, b)', '(b, a)'),
    wrong([2], LOG, /nights\.sort.*/, 'nights.sort((a, b) => a.data.title.localeCompare(b.data.title));'),
  ],
  endpoints: [
    right(JSON_FILE, 'json(planets)', 'json({ planets })'),
    right(JSON_FILE, 'Response.json(planets)', 'new Response(JSON.stringify(planets, null, 2))'),
    wrong([1, 2], JSON_FILE, 'Response.json(planets)', 'new Response(planets)'),
    wrong([1, 2], JSON_FILE, 'json(planets)', 'json(JSON.stringify(planets))'),
    wrong([2], JSON_FILE, 'json(planets)', 'json(planets[0])'),
  ],
  rss: [
    right(FEED, '`/log/${night.id}`', "'log/' + night.id + '/'"),
    right(FEED, '`/log/${night.id}`', 'new URL(`/log/${night.id}`, site).href'),
    wrong([1], FEED, 'night.data.date', 'new Date(0)'),
    wrong([2], FEED, '/log/${night.id}', '/log/meteors'),
    wrong([2], FEED, '/log/$', '/$'),
  ],
  middleware: [
    right(MIDDLEWARE, "redirect('/sign-in')", "redirect('/sign-in?from=members', 303)"),
    right(MIDDLEWARE, "context.redirect('/sign-in')", "Response.redirect(new URL('/sign-in', context.url), 307)"),
    right(MIDDLEWARE, "routePattern === '/members'", "url.pathname.startsWith('/members')"),
    wrong([2], MIDDLEWARE, "context.routePattern === '/members'", 'true'),
    wrong([1, 2], MIDDLEWARE, 'return context.redirect', 'context.redirect'),
    wrong([3], MIDDLEWARE, '?.value', ''),
  ],
  islands: [
    right(METEORS, 'client:load', 'client:idle'),
    right(METEORS, 'client:load', 'client:only="preact"'),
    wrong([2], METEORS, '{41}', '"41"'),
    wrong([2], METEORS, '{41}', '{410}'),
  ],
};
