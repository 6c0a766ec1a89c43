export const pathOf = (url: URL): string => url.pathname + url.search + url.hash;

export const withoutHash = (url: string | URL): string => String(url).split('#')[0];
