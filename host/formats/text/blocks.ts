// Builds a large output as bytes, since making a string of each number costs more than writing it.

/** Each write costs a trip to the thread pool, so a block is worth writing from this size on. */
export const BLOCK_BYTES = 2 ** 18;
/** Up to here, copying a text by hand beats the call into Node. */
const SHORT_TEXT = 32;
const MOST_BYTES_PER_UNIT = 3;
const LONGEST_NUMBER = " -2147483647".length;
const LAST_ASCII = 127;
const BLANK = 32;
const MINUS = 45;
const ZERO = 48;

export class TextBlocks {
  /** Room that stays unused takes no memory. */
  private bytes = Buffer.allocUnsafeSlow(2 * BLOCK_BYTES);
  private length = 0;

  get isFull(): boolean {
    return this.length >= BLOCK_BYTES;
  }

  /** The UTF-8 of all that was added since the last call. */
  take(): Buffer {
    const block = this.bytes.subarray(0, this.length);
    this.bytes = Buffer.allocUnsafeSlow(2 * BLOCK_BYTES);
    this.length = 0;
    return block;
  }

  text(text: string): this {
    this.reserve(MOST_BYTES_PER_UNIT * text.length);
    const { bytes, length } = this;
    let copied = 0;
    if (text.length <= SHORT_TEXT) {
      for (; copied < text.length && text.charCodeAt(copied) <= LAST_ASCII; copied++) {
        bytes[length + copied] = text.charCodeAt(copied);
      }
    }
    this.length += copied === text.length ? copied : bytes.write(text, length);
    return this;
  }

  /** A blank, and then the number. */
  number(value: number): this {
    let rest = Math.abs(value) | 0;
    if (rest !== Math.abs(value)) return this.text(` ${value}`);
    this.reserve(LONGEST_NUMBER);
    const { bytes } = this;
    let first = this.length;
    bytes[first++] = BLANK;
    if (value < 0) bytes[first++] = MINUS;
    let at = first;
    for (let power = 10; power <= rest; power *= 10) at++;
    this.length = at + 1;
    for (; at >= first; at--, rest = (rest / 10) | 0) bytes[at] = ZERO + (rest % 10);
    return this;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(2 * this.length + count);
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
