/** Text such as "x^2*sin(x)", or a number. */
export type Formula = string | number;

/** What a failed call throws. The library stays usable. */
export class SymbolicError extends Error {
  private constructor();
  /** An si_result of symintegration.h, such as 4 for SI_SYNTAX. */
  readonly code: number;
}

/** The limits of each call. What is left out has its default, and Infinity is no limit. */
export interface Budget {
  /** Units of some 20 ns. The default is 60 million. */
  work?: number;
  /** By the clock given to `load`. The default is no deadline. */
  milliseconds?: number;
  /** Bytes. The default is 1 GiB. */
  memory?: number;
}

/** A formula as a function of one value for each input. A value that is not real is NaN. */
export interface Compiled {
  (...values: number[]): number;
  /** Gives back its memory, which the garbage collector does not. */
  free(): void;
}

export interface Library {
  readonly version: string;
  /** The functions of symintegration.h, with `memory`, `si_allocate(bytes)` and `si_deallocate(block, bytes)`. */
  readonly exports: WebAssembly.Exports;
  /** An antiderivative, or `int(f, x)` if none is found. */
  integrate(f: Formula, x: string): string;
  integrate(f: Formula, x: string, lower: Formula, upper: Formula): string;
  differentiate(f: Formula, x: string, order?: number): string;
  simplify(f: Formula): string;
  format(f: Formula, notation?: "plain" | "classic" | "latex"): string;
  /** The real value of a formula without symbols. */
  evaluate(f: Formula): number;
  compile(f: Formula, inputs: readonly string[]): Compiled;
  /** Replaces the budget of later calls. */
  setBudget(budget?: Budget): void;
}

export interface LoadOptions {
  /** symintegration.wasm, compiled or as bytes. The default is the file beside this one. */
  module?: WebAssembly.Module | BufferSource;
  /** The clock of deadlines, in milliseconds. The default is `performance.now`. */
  now?: () => number;
}

export function load(options?: LoadOptions): Promise<Library>;
