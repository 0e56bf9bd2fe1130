/** Calls `draw` in an animation frame, only when asked to. A hidden page gets no frames. */
export class Frames {
  private frame = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private dueAt = Infinity;

  constructor(private readonly draw: () => void) {}

  request(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.draw();
    });
  }

  /** Asks for a frame after `delay` milliseconds, unless an earlier timer is running. */
  requestAfter(delay: number): void {
    const dueAt = performance.now() + delay;
    if (dueAt + 1 >= this.dueAt) return;
    clearTimeout(this.timer);
    this.dueAt = dueAt;
    this.timer = setTimeout(() => {
      this.dueAt = Infinity;
      this.request();
    }, Math.ceil(delay));
  }

  cancel(): void {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    this.frame = 0;
    this.dueAt = Infinity;
  }
}
