// The stand-in for Netlify's context that its adapter gives in `astro dev`.
import { unlessThrown } from '../../../protocol/unless-thrown.ts';
import type { Host } from '../../core/site/site.ts';
import { Buffer } from '../../node/buffer.ts';

const refuse = (name: string, hint: string) => () => {
  throw new Error(`Netlify's \`context.${name}\` is not available in Astro. ${hint}`);
};

function createContext(headers: Headers) {
  /** Netlify's own proxy sends these facts as JSON in base64. */
  const sent = (name: string): unknown =>
    unlessThrown(() => JSON.parse(Buffer.from(headers.get(`x-nf-${name}`) ?? '', 'base64').toString()));
  const context = {
    waitUntil() {},
    account: sent('account-info') ?? { id: 'mock-netlify-account-id' },
    deploy: { context: 'dev', id: headers.get('x-nf-deploy-id') ?? 'mock-netlify-deploy-id', published: false },
    site: sent('site-info') ?? {
      id: 'mock-netlify-site-id',
      name: 'mock-netlify-site.netlify.app',
      url: 'http://localhost:4321',
    },
    geo: sent('geo') ?? {
      city: 'Mock City',
      country: { code: 'mock', name: 'Mock Country' },
      subdivision: { code: 'SD', name: 'Mock Subdivision' },
      timezone: 'UTC',
      longitude: 0,
      latitude: 0,
    },
    ip: headers.get('x-nf-client-connection-ip') ?? '127.0.0.1',
    server: { region: 'local-dev' },
    requestId: headers.get('x-nf-request-id') ?? 'mock-netlify-request-id',
    json: (value: unknown) => Response.json(value),
    log: console.info,
    next: refuse('next', 'Use middleware.'),
    rewrite: refuse('rewrite', 'Use Astro.rewrite().'),
  };
  for (const name of ['url', 'cookies', 'params'])
    Object.defineProperty(context, name, { get: refuse(name, `Use Astro.${name}.`) });
  return context;
}

export const host: Host = {
  addLocals: ({ request, locals }) =>
    void Object.assign(locals, { netlify: { context: createContext(new Headers(request.headers)) } }),
};
