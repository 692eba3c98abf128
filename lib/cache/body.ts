import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import { setImmediate as yieldTurn } from "node:timers/promises";
import { constants, createBrotliCompress, createGzip } from "node:zlib";
import { LRUCache } from "lru-cache";
import Negotiator from "negotiator";

export type Encoding = "identity" | "gzip" | "br";

export type Piece = string | Uint8Array;

const PIECE_BYTES = 1 << 20;

const COMPRESSORS = {
  gzip: () => createGzip({ level: 6, chunkSize: 1 << 18 }),
  // Quality 5 takes about as long as gzip does; the default, 11, takes a hundred times that.
  br: () => createBrotliCompress({ params: { [constants.BROTLI_PARAM_QUALITY]: 5 }, chunkSize: 1 << 18 }),
};

// Clients send the same few headers for years, so each is worked out once.
const encodings = new LRUCache<string, Encoding>({
  max: 200,
  memoMethod(header) {
    const accepted = new Negotiator({ headers: { "accept-encoding": header } }).encodings(["br", "gzip"]);
    // Browsers list gzip first and mean no preference by it.
    return accepted.includes("br") && !header.includes("q=")
      ? "br"
      : ((accepted[0] as Encoding | undefined) ?? "identity");
  },
});

export function encodingFor(acceptEncoding: string): Encoding {
  return encodings.memo(acceptEncoding);
}

/** A response's bytes, held once for all clients, in pieces so that a large one is never copied whole. */
export class Body {
  private readonly compressed: Partial<Record<Encoding, Promise<Buffer[]>>> = {};

  private constructor(
    private readonly pieces: Buffer[],
    readonly bytes: number,
    /** Weak, because it stands for every encoding. From the bytes alone, so that all instances agree. */
    readonly etag: string,
  ) {}

  static async of(texts: Iterable<Piece> | AsyncIterable<Piece>): Promise<Body> {
    const hash = createHash("sha256");
    const pieces: Buffer[] = [];
    let pending = "";
    const add = (piece: Buffer): void => {
      hash.update(piece);
      if (piece.length > 0) pieces.push(piece);
    };
    for await (const text of texts) {
      const bytes = typeof text === "string" ? undefined : Buffer.from(text.buffer, text.byteOffset, text.length);
      if (!bytes) pending += text;
      if (!bytes && pending.length < PIECE_BYTES) continue;
      add(Buffer.from(pending));
      pending = "";
      // Bytes are shared with whoever made them, and never copied.
      for (let start = 0; bytes && start < bytes.length; start += PIECE_BYTES) {
        if (start > 0) await yieldTurn();
        add(bytes.subarray(start, start + PIECE_BYTES));
      }
    }
    add(Buffer.from(pending));
    return new Body(pieces, lengthOf(pieces), `W/"${hash.digest("base64url").slice(0, 27)}"`);
  }

  /** Compresses off the event loop, once for each encoding that anyone asks for. */
  in(encoding: Encoding): Buffer[] | Promise<Buffer[]> {
    if (encoding === "identity") return this.pieces;
    this.compressed[encoding] ??= Readable.from(this.pieces)
      .pipe(COMPRESSORS[encoding]())
      .toArray()
      .then((parts) => [Buffer.concat(parts)]);
    return this.compressed[encoding];
  }
}

export function lengthOf(pieces: Buffer[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}
