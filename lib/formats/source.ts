import { looksLikeJson, parseJson, withoutWrapping } from "./json";
import { decodeText, GUESSED_ENCODING } from "./text";
import type { ReadContext, Source, SourceFile } from "./types";

function once<Value>(work: () => Value): () => Value {
  let done: { value: Value } | undefined;
  return () => {
    done ??= { value: work() };
    return done.value;
  };
}

function stemOf(name: string): string {
  const parts = name.split("/");
  // Every KMZ calls its document doc.kml, so the archive's name says more.
  const last = (/^doc\.kml$/i.test(parts.at(-1) ?? "") && parts.at(-2)) || parts.at(-1) || "";
  return last.replace(/(?<=.)\.[a-z0-9]{1,10}$/i, "");
}

/** The file of the same name with another extension, in any letter case. */
export function bytesBeside({ name }: SourceFile, extension: string, siblings: SourceFile[]): Uint8Array | undefined {
  const wanted = `${name.replace(/\.[^./]*$/, "")}.${extension}`.toLowerCase();
  return siblings.find((sibling) => sibling.name.toLowerCase() === wanted)?.bytes;
}

export function textBeside(file: SourceFile, extension: string, siblings: SourceFile[]): string | undefined {
  return decodeText(bytesBeside(file, extension, siblings) ?? new Uint8Array())?.text.trim() || undefined;
}

export function openSource(file: SourceFile, context: ReadContext): Source {
  const text = once(() => {
    const decoded = decodeText(file.bytes, context.encoding);
    if (decoded?.guessed)
      context.note({ kind: "warning", message: `${file.name} ${GUESSED_ENCODING}`, guessed: "encoding" });
    return decoded?.text;
  });
  const json = once(() => {
    const content = withoutWrapping(text() ?? "");
    return content && looksLikeJson(content) ? parseJson(file.name, content, context.note) : undefined;
  });
  return { ...file, stem: stemOf(file.name), text, json };
}
