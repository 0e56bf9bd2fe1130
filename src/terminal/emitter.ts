type Listener<Args extends unknown[]> = (...args: Args) => void;

/** Typed events. `Events` maps each name to its arguments. */
export class Emitter<Events extends { [Name in keyof Events]: unknown[] }> {
  /** Each list is replaced and never changed, so a listener may subscribe and unsubscribe. */
  private readonly listeners: { [Name in keyof Events]?: { call: Listener<Events[Name]> }[] } = {};

  /** Returns the function that unsubscribes. */
  on<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): () => void {
    if (typeof listener !== "function") {
      throw new TypeError(`The listener for "${String(name)}" must be a function`);
    }
    const entry = { call: listener };
    this.listeners[name] = [...(this.listeners[name] ?? []), entry];
    return () => {
      entry.call = () => {};
      this.listeners[name] = this.listeners[name]?.filter((other) => other !== entry);
    };
  }

  /** @internal */
  has(name: keyof Events): boolean {
    return (this.listeners[name]?.length ?? 0) > 0;
  }

  /**
   * Every listener runs, even after one throws. The first error is then thrown again.
   * @internal
   */
  emit<Name extends keyof Events>(name: Name, ...args: Events[Name]): void {
    const listeners = this.listeners[name];
    if (!listeners) return;
    let failure: { error: unknown } | undefined;
    for (const { call } of listeners) {
      try {
        call(...args);
      } catch (error) {
        failure ??= { error };
      }
    }
    if (failure) throw failure.error;
  }
}
