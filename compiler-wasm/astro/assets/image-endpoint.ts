// `/_image`. It runs through the graph, because Astro's handler imports the site's `astro:assets`.
import type { APIRoute } from 'astro';
import { handleImageRequest } from 'astro/dist/assets/endpoint/shared.js';
import { loadLocalImage, warnOnce } from 'virtual:orrery:image-sources';

type Handling = Parameters<typeof handleImageRequest>[0];

/** Before 7.3, the handler took an image's bytes or nothing, and not a result that says why there are none. */
const loadImage = String(handleImageRequest).includes('not-found')
  ? loadLocalImage
  : async (...args: Parameters<typeof loadLocalImage>) => Reflect.get(await loadLocalImage(...args), 'buffer');

export const GET: APIRoute = async ({ request, url, logger, redirect }) => {
  const source = url.searchParams.get('href') ?? '';
  let isUnreachable = false;
  const error = (message: string) => {
    isUnreachable = message.includes('fetch failed');
    if (!isUnreachable) logger.error(message);
  };
  try {
    const handling = { request, loadLocalImage: loadImage, logger: { info: console.info, warn: warnOnce, error } };
    const response = await handleImageRequest(handling as Handling);
    if (!isUnreachable) {
      // Prevent caching, because the image's URL stays the same when its file is edited.
      if (response.ok && import.meta.env.DEV) response.headers.set('cache-control', 'no-cache');
      return response;
    }
    // Redirect to the original image, since an `<img>` can show an image that CORS keeps a script from reading.
    warnOnce(
      `Images from ${new URL(source, url).host} are shown as they are: it cannot be reached, or does not let a browser read them (CORS).`,
    );
    return redirect(source, 302);
  } catch (cause) {
    const message = `Could not process image request: ${cause}`;
    logger.error(message);
    return new Response(message, { status: 500 });
  }
};
