import { Duplex } from "node:stream";
import type { MessagePort } from "node:worker_threads";

/** Small enough that copying one holds up nobody. */
const MOST_BYTES = 256 * 1024;

/** Some bytes, their end, or leave to send more. */
type Message = Uint8Array | "end" | "more";

type Callback = (error?: Error | null) => void;

/** One end of a connection between two threads, for HTTP to run over. No other process can reach it. */
export class PortSocket extends Duplex {
  /** Next reads this from every request. */
  readonly remoteAddress = "127.0.0.1";
  private whenTaken: (() => void) | undefined;
  private owesMore = false;
  private hasEnded = false;

  constructor(private readonly port: MessagePort) {
    super({ highWaterMark: MOST_BYTES });
    port.on("message", (message: Message) => this.receive(message));
    port.once("close", () => {
      // What was sent in full is still read to its end.
      if (this.hasEnded && !this.readableEnded) this.once("end", () => this.destroy());
      else this.destroy();
    });
  }

  private receive(message: Message): void {
    if (message === "more") this.whenTaken?.();
    else if (message === "end") {
      this.hasEnded = true;
      this.push(null);
    } else {
      this.owesMore = true;
      this.push(Buffer.from(message.buffer));
    }
  }

  override _read(): void {
    if (!this.owesMore) return;
    this.owesMore = false;
    this.port.postMessage("more" satisfies Message);
  }

  override _writev(writes: { chunk: Buffer }[], done: Callback): void {
    const chunks = writes.map(({ chunk }) => chunk);
    const isSmall = chunks.reduce((sum, chunk) => sum + chunk.length, 0) <= MOST_BYTES;
    const waiting = (isSmall ? [Buffer.concat(chunks)] : chunks).filter((chunk) => chunk.length > 0);
    this.whenTaken = (): void => {
      const next = waiting.shift();
      if (next && next.length > MOST_BYTES) waiting.unshift(next.subarray(MOST_BYTES));
      if (next) this.send(next.subarray(0, MOST_BYTES));
      else done();
    };
    this.whenTaken();
  }

  private send(bytes: Buffer): void {
    // A copy, since a Buffer may share its memory with others.
    const piece = new Uint8Array(bytes);
    this.port.postMessage(piece, [piece.buffer]);
  }

  override _final(done: Callback): void {
    this.port.postMessage("end" satisfies Message);
    done();
  }

  override _destroy(error: Error | null, done: Callback): void {
    this.port.close();
    done(error);
  }
}
