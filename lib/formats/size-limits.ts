import { LIMITS } from "@/lib/limits";
import { Refusal } from "@/lib/refusal";

/** With several layers, the refusal lists them, so that some can be chosen. */
export function tooManyFeatures(
  layers: { name: string; count: number }[],
  most: number = LIMITS.featuresPerImport,
): Refusal {
  const limit = `One import takes at most ${most.toLocaleString("en-US")} features, and this has more.`;
  if (layers.length < 2) return new Refusal("too_large", `${limit} Split the file, or filter it first.`);
  const counts = layers.map(({ name, count }) => ({ name, count }));
  const details = counts.map(({ name, count }) => `${name}: ${count} features`);
  return new Refusal("too_large", `${limit} Choose some of its layers.`, details, { layers: counts });
}

export function checkUploadSize(bytes: number): void {
  if (bytes <= LIMITS.uploadBytes) return;
  throw new Refusal(
    "too_large",
    `One import takes at most ${LIMITS.uploadBytes / 2 ** 20} MB, and this is larger. Zip it, or split it.`,
  );
}
