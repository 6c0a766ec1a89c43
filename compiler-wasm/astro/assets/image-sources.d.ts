/** The assets feature makes this module for each site. */
declare module 'virtual:orrery:image-sources' {
  type LocalImage = { kind: 'loaded'; buffer: Uint8Array } | { kind: 'invalid-path' | 'not-found' };

  /** Reads an imported image, or an image that the site serves. */
  export function loadLocalImage(source: string, endpoint: URL): Promise<LocalImage>;

  /** Adds a warning that lasts as long as the site. It is listed once, however many images it applies to. */
  export function warnOnce(message: string): void;
}
