/** The errors that the library throws on purpose. Any other exception is a bug. */

/** Where in the input a fault lies. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
}

/** A model, solution or other input that cannot be used. The message gives the place, the cause and the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The message without the place. */
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(reason: string, { file, line }: Place = {}) {
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean).join(", ");
    super(place ? `${place}: ${reason}` : reason);
    this.reason = reason;
    this.file = file;
    this.line = line;
  }
}

/** An option that is unknown or out of range. */
export class OptionError extends Error {
  override readonly name = "OptionError";
  /** The option's name in the library; its flag is the same in kebab case. */
  readonly option: string;
  /** The message without the option's name. */
  readonly reason: string;

  constructor(option: string, reason: string) {
    super(`${option} ${reason}`);
    this.option = option;
    this.reason = reason;
  }
}
