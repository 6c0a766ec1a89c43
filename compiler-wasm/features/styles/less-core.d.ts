/// <reference types="less" />

declare module 'less/lib/less/index.js' {
  /** Less without the parts that need Node or a page. */
  export default function createLess(
    environment: undefined,
    fileManagers: undefined,
    version: string,
  ): Pick<LessStatic, 'render'> & {
    AbstractFileManager: new () => object;
    AbstractPluginLoader: unknown;
    PluginLoader: unknown;
  };
}
