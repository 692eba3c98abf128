/** A random UUID. Browsers withhold `crypto.randomUUID` from pages served over plain HTTP. */
export function newId(): string {
  const digits = [...crypto.getRandomValues(new Uint8Array(32))];
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, (slot) => {
    const digit = (digits.pop() ?? 0) % 16;
    return (slot === "y" ? 8 + (digit % 4) : digit).toString(16);
  });
}
