import { signIn } from "next-auth/react";

/** Resolves once the session cookie is set, or throws the reason in words. */
export async function signInWithPassword(email: string, password: string): Promise<void> {
  const result = await signIn("credentials", { email, password, redirect: false }).catch(() => undefined);
  if (!result) throw new Error("The server cannot be reached. Check your connection and try again.");
  if (result.error === "CredentialsSignin") throw new Error("That email and password do not match an account.");
  if (result.error || !result.ok) throw new Error(result.error ?? "Signing in failed. Try again in a moment.");
}
