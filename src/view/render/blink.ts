/** In milliseconds: how long blinking things stay on, and off. */
const PHASE = 500;

/** Blinking stops, switched on, this long after the last activity; an idle terminal runs nothing. */
const REST_AFTER = 10_000;

/** Says what is visible at a given time. All terminals in a page blink in step. */
export class Blink {
  private activeAt = 0;
  private cursorMovedAt = 0;

  wake(now: number, cursorMoved: boolean): void {
    this.activeAt = now;
    if (cursorMoved) this.cursorMovedAt = now;
  }

  hidesText(now: number): boolean {
    return !this.isResting(now) && Math.floor(now / PHASE) % 2 === 1;
  }

  /** A cursor that has just moved stays on until the next phase that it can join from the start. */
  hidesCursor(now: number): boolean {
    return this.hidesText(now) && now - (now % PHASE) - this.cursorMovedAt >= PHASE / 2;
  }

  /** Milliseconds until something may change, or Infinity. */
  untilNextPhase(now: number): number {
    return this.isResting(now) ? Infinity : PHASE - (now % PHASE);
  }

  private isResting(now: number): boolean {
    return now - this.activeAt >= REST_AFTER;
  }
}
