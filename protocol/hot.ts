// Hot updates. The engine works one out, the host frame swaps its styles, and a client in the page runs its modules.

/** The query parameter that makes the browser load a newer version of a module or a linked stylesheet. */
export const VERSION_PARAMETER = 'orrery-hot';

/** The name of the `HotClient` on a page's window. A page has one only if a module of it uses `import.meta.hot`. */
export const HOT_CLIENT = '__orreryHot';

/** The name of the function, on a page's window, that takes a `HotMessage` to the engine. */
export const HOT_SEND = '__orreryHotSend';

/** An event of `import.meta.hot.on` and `send`. Its data is JSON, as it would be on Vite's socket. */
export interface HotMessage {
  event: string;
  data?: unknown;
}

/** A module as the text of a generator function, in the form that the server's modules have. */
export interface ModuleAsFunction {
  text: string;
  /** Its static imports in order, each with the exports that it needs. */
  imports: { specifier: string; names: string[] }[];
}

/** A module that is to run again, and the module that accepts it. Both are named by the paths that Vite gives them. */
export interface ModuleUpdate {
  path: string;
  acceptedPath: string;
  url: string;
  /** If this is given, the page runs it in place of importing `url`. */
  asFunction?: ModuleAsFunction;
  /** Whether something that the accepted module imports runs again too. */
  hasNewImports: boolean;
}

export interface StyleUpdate {
  /** The `data-vite-dev-id` of the page's `<style>`. */
  id: string;
  path: string;
  /** `null` if the page's modules no longer import the stylesheet. */
  css: string | null;
}

/** What an open page must do to follow edits without being loaded again. */
export interface HotUpdate {
  styles: StyleUpdate[];
  /** The paths of the stylesheets that `<link>` elements must load again. */
  links: string[];
  modules: ModuleUpdate[];
  /** The paths of the modules that nothing imports any more. */
  pruned: string[];
  /** Whether a file that the page has loaded is out of date, so that the next page must not use it again. */
  hasNewFiles: boolean;
  /** Whether a server module failed to compile, so that it is not known what else its edit has changed. */
  isIncomplete: boolean;
}

export interface HotClient {
  /**
   * Loads the new modules, calls `swapStyles`, and hands the modules to those that accept them. Resolves to false if
   * the page has to be loaded again instead.
   */
  apply(update: HotUpdate, swapStyles: () => void): Promise<boolean>;
  receive(message: HotMessage): void;
}
