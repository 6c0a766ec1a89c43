import type { IncomingMessage, ServerResponse } from 'node:http';
import type { HookParameters } from 'astro';

type Answer = (name: string, request: IncomingMessage, response: ServerResponse) => Promise<void>;

/**
 * Offers the dev server's requests below a path to `answer`, with the rest of their path. One that it leaves unanswered
 * goes on to Astro.
 */
export function answerBelow(server: HookParameters<'astro:server:setup'>['server'], folder: string, answer: Answer) {
  server.middlewares.use((request, response, next) => {
    // Astro has taken the site's base out of `url` by now.
    const { pathname } = new URL(request.originalUrl ?? request.url!, 'http://localhost');
    const prefix = new URL(folder, 'http://localhost').pathname;
    if (!pathname.startsWith(prefix)) return next();
    answer(pathname.slice(prefix.length), request, response).then(() => response.headersSent || next(), next);
  });
}
