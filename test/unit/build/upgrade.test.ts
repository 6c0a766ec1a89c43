import { expect, test } from 'vitest';
import { planUpgrade, withMovedPins } from '../../../build/upgrade/plan.ts';

const packages = {
  astro: {
    '7.0.0': { day: 1 },
    '7.1.0': { day: 10, dependencies: { '@astrojs/markdown-satteri': '^0.2.0', vite: '^8.0.0', devalue: '^6.0.0' } },
    '8.0.0': { day: 20 },
  },
  '@astrojs/markdown-satteri': { '0.1.0': { day: 1 }, '0.2.1': { day: 10, dependencies: { satteri: '^0.9.0' } } },
  satteri: { '0.8.0': { day: 1 }, '0.9.3': { day: 9 }, '0.10.0': { day: 12 } },
  '@astrojs/react': { '5.0.0': { day: 1 }, '5.1.0': { day: 12 }, '6.0.0': { day: 20 } },
  '@astrojs/mdx': {
    '5.0.0': { day: 1, peerDependencies: { astro: '^7.0.0' } },
    '6.0.0': { day: 15, peerDependencies: { astro: '^8.0.0' } },
  },
};

const registry = {
  published: (name) =>
    Object.fromEntries(
      Object.entries(packages[name]).map(([version, { day }]) => [version, new Date(day * 864e5).toISOString()]),
    ),
  manifest: (name, version) => packages[name][version],
};

const pins = {
  astro: '7.0.0',
  '@astrojs/markdown-satteri': '0.1.0',
  '@astrojs/mdx': '5.0.0',
  '@astrojs/react': '5.0.0',
  devalue: '5.0.0',
  satteri: '0.8.0',
  vite: '8.0.1',
};

test('an upgrade moves what Astro needs, and each integration to its last release for that Astro', () => {
  expect(planUpgrade(pins, '7.1.0', registry)).toEqual({
    astro: '7.1.0',
    '@astrojs/markdown-satteri': '0.2.1',
    satteri: '0.9.3',
    '@astrojs/react': '5.1.0',
  });
  expect(planUpgrade(pins, '8.0.0', registry)).toEqual({
    astro: '8.0.0',
    '@astrojs/mdx': '6.0.0',
    '@astrojs/react': '6.0.0',
  });
});

test('an upgrade to a release that does not exist says so', () => {
  expect(() => planUpgrade(pins, '7.9.9', registry)).toThrow('The registry has no Astro 7.9.9.');
});

test('examples and cases follow the pins, but keep ranges that still fit and versions of their own', () => {
  const moved = (range, to) => withMovedPins(`{ "astro": "${range}", "vite": "8.0.1" }`, pins, { astro: to });
  expect(moved('7.0.0', '7.1.0')).toBe('{ "astro": "7.1.0", "vite": "8.0.1" }');
  expect(moved('^7.0.0', '7.1.0')).toContain('"^7.0.0"');
  expect(moved('^7.0.0', '8.2.0')).toContain('"^8.0.0"');
  expect(moved('^5.0.0', '8.2.0')).toContain('"^5.0.0"');
});
