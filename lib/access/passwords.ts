import { hash, verify } from "@node-rs/argon2";

// Argon2id at OWASP's recommended cost.
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize("NFKC"), COST);
}

/** Takes as long without a stored hash as with one, so that timing does not reveal who has an account. */
export async function passwordMatches(storedHash: string | null | undefined, password: string): Promise<boolean> {
  if (storedHash) return verify(storedHash, password.normalize("NFKC"));
  await hashPassword(password);
  return false;
}
