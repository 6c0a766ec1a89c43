/** The assets feature makes this module for each site. */
declare module 'virtual:orrery:image-sources' {
  type LocalImage = { kind: 'loaded'; buffer: Uint8Array } | { kind: 'invalid-path' | 'not-found' };

  /** Reads an imported image, or one that the site serves. */
  export function loadLocalImage(source: string, endpoint: URL): Promise<LocalImage>;

  /** The warning lasts as long as the site, and is listed once however many images it is true of. */
  export function warnOnce(message: string): void;
}
