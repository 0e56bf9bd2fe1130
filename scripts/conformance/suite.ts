export interface CaseResult {
  readonly name: string;
  /** "excused": the suite itself expects xterm to fail it, so it neither scores nor regresses. */
  readonly status: "passed" | "failed" | "excused";
  /** What went wrong. */
  readonly detail: string;
}

export interface RunOptions {
  /** Only the cases whose names match are run. */
  readonly filter?: RegExp;
}

export interface Suite {
  /** Also its key in known-failures.json. */
  readonly name: string;
  /** A folder that has such a file holds this suite. */
  readonly marker: RegExp;
  /** Throws if the suite did not really run, or not to its end. */
  run(folder: string, options: RunOptions): CaseResult[] | Promise<CaseResult[]>;
}

/** A case passes if there is nothing to say against it. */
export function judged(name: string, detail: string): CaseResult {
  return { name, status: detail ? "failed" : "passed", detail };
}
