import { Content } from "./cell.js";

/** Further code points of a cluster are dropped. */
export const MAX_CLUSTER_LENGTH = 32;

const NO_WORDS = new Int32Array(0);

/**
 * The code points of one row's clusters. Each cluster is its length and then its code points, and
 * its cell holds where it starts. A row owns its pool, so nothing outlives the row's text.
 */
export class ClusterPool {
  words = NO_WORDS;
  /** Words in use, those of overwritten clusters included. */
  used = 0;

  /** `text` is the row's content words, which a compaction rewrites. */
  constructor(private readonly text: Int32Array) {}

  /** Adds a code point to the character or cluster at `col`. False if the cluster is full. */
  append(col: number, codePoint: number): boolean {
    if (this.used + MAX_CLUSTER_LENGTH + 1 > this.words.length) this.compact();
    const { words, text } = this;
    const content = text[col];
    let start = content & Content.Value;

    if (!(content & Content.Cluster)) {
      words[this.used] = 1;
      words[this.used + 1] = start;
      start = this.used;
    } else if (words[start] === MAX_CLUSTER_LENGTH) {
      return false;
    } else if (start + 1 + words[start] !== this.used) {
      // Only the last cluster can grow in place.
      words.copyWithin(this.used, start, start + 1 + words[start]);
      start = this.used;
    }
    const length = ++words[start];
    words[start + length] = codePoint;
    this.used = start + length + 1;
    text[col] = (content & ~Content.Value) | Content.Cluster | start;
    return true;
  }

  /** Takes the contents that another pool had, for a row that has been given that one's text. */
  load(words: Int32Array): void {
    if (words.length > this.words.length) this.words = new Int32Array(words.length * 2);
    this.words.set(words);
    this.used = words.length;
  }

  /** Moves the live clusters to a new array that has as much room again. */
  private compact(): void {
    const { words, text } = this;
    const live: number[] = [];
    for (let col = 0; col < text.length; col++) {
      if (!(text[col] & Content.Cluster)) continue;
      const start = text[col] & Content.Value;
      text[col] += live.length - start;
      for (let index = start; index <= start + words[start]; index++) live.push(words[index]);
    }
    this.used = live.length;
    const size = 2 * live.length + 4 * MAX_CLUSTER_LENGTH;
    if (size > words.length || size < words.length / 4) this.words = new Int32Array(size);
    this.words.set(live);
  }
}
