type Exports = Record<string, unknown>;

/** What the code that is added to a module calls. Each framework's runtime makes one for each module. */
export interface Refresh {
  /** Makes a component the successor of the one that had the same name in the module's last version. */
  register<Type>(type: Type, name: string): Type;
  /** Says which hooks a function calls. A component keeps its state only while that stays the same. */
  sign?<Type>(type: Type, key: string, mustReset: boolean, customHooks: () => unknown[]): Type;
  keepContext?(context: object, name: string): object;
  accept(previous: Exports, next: Exports, hot: { invalidate(reason: string): void }): void;
}
