import { now } from "./host.js";

/** Milliseconds after which a cursor that nothing disturbs stays on, so that drawing stops. */
const CURSOR_RESTS_AFTER = 10_000;

/** Says when the cursor and blinking text are on. */
export class Blinker {
  private onTime = 600;
  private offTime = 300;
  private cursorStart = now();

  /** An `offSeconds` of 0 stops all blinking. */
  setTimes(onSeconds: number, offSeconds: number): void {
    if (!(onSeconds > 0 && offSeconds >= 0)) {
      throw new RangeError("blink_on_time must be more than 0, and blink_off_time at least 0");
    }
    this.onTime = onSeconds * 1000;
    this.offTime = offSeconds * 1000;
  }

  restartCursor(): void {
    this.cursorStart = now();
  }

  showsCursor(): boolean {
    const age = now() - this.cursorStart;
    return this.cursorRests(age) || this.isOn(age);
  }

  showsText(): boolean {
    return this.isOn(now());
  }

  /** Milliseconds until one of those that blink goes on or off, or null if none will. */
  untilChange(cursorBlinks: boolean, textBlinks: boolean): number | null {
    const time = now();
    const ages = textBlinks ? [time] : [];
    const cursorAge = time - this.cursorStart;
    if (cursorBlinks && !this.cursorRests(cursorAge)) ages.push(cursorAge);
    if (ages.length === 0 || this.offTime === 0) return null;
    const waits = ages.map((age) => (this.isOn(age) ? this.onTime : this.period) - this.phase(age));
    return Math.ceil(Math.min(...waits));
  }

  private get period(): number {
    return this.onTime + this.offTime;
  }

  private phase(age: number): number {
    return age % this.period;
  }

  private isOn(age: number): boolean {
    return this.phase(age) < this.onTime;
  }

  /** It comes to rest at the start of a period, when it is on anyway. */
  private cursorRests(age: number): boolean {
    return age - this.phase(age) >= CURSOR_RESTS_AFTER;
  }
}
