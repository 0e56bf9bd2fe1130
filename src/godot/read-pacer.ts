/** Milliseconds of a frame to spend. It leaves a margin under 4 for a chunk that runs long. */
const BUDGET = 3;
const SMALLEST_CHUNK = 64;
/** Bytes a millisecond to assume after a pause, when nothing is known of what comes next. */
const FIRST_RATE = 400;
/** The share of the time left that one chunk should take. */
const CHUNK_SHARE = 1 / 3;

/**
 * Sizes reads so that handling them fits a frame. What a byte costs differs a hundredfold from text
 * to screen erases, so each chunk is sized by how long the last one took, listeners included.
 */
export class ReadPacer {
  private deadline = 0;
  private rate = FIRST_RATE;
  private chunkStart = 0;
  private chunkSize = 0;

  constructor(private readonly clock: () => number) {}

  beginFrame(): void {
    this.deadline = this.clock() + BUDGET;
    this.chunkSize = 0;
  }

  /** How many bytes to read now, or 0 if the frame is spent. A frame's first read is never 0. */
  allowance(): number {
    const time = this.clock();
    const isFirst = this.chunkSize === 0;
    if (!isFirst) {
      // One cheap chunk must not lead to a huge one, so the rate at most doubles.
      this.rate = Math.min(this.chunkSize / (time - this.chunkStart), this.rate * 2);
    }
    this.chunkStart = time;
    const affordable = this.rate * (this.deadline - time);
    if (affordable < SMALLEST_CHUNK && !isFirst) return 0;
    return Math.max(SMALLEST_CHUNK, Math.floor(affordable * CHUNK_SHARE));
  }

  /** Call with the size of each read, which is 0 when there was nothing. */
  took(size: number): void {
    // The cost of a tiny chunk is that of the call, which says nothing about its bytes.
    this.chunkSize = Math.max(size, SMALLEST_CHUNK);
    if (size === 0) this.rate = FIRST_RATE;
  }
}
