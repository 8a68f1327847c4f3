/** What every set is given. */

export interface Context {
  readonly onlyOurs: boolean;
  readonly measuresMemory: boolean;
  /** The most seconds for one problem in a peer's own process. Each such peer has a default. */
  readonly cap?: number;
  readonly includes: (name: string) => boolean;
  readonly record: (result: object) => void;
}
