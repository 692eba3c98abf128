import type { IncomingMessage, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { queueAnonymous } from "@/lib/jobs/anonymous";

const PUBLIC_PAGE = /^\/(?:(?:proposed|rules|zones)\/[^/?]+|developers|embed|history|notice|rulebook|)\/?(?:\?|$)/;
/** A page is over only once it has been sent, and a reader on a slow line must not hold up the others. */
const LONGEST_TURN = 500;

export function isPublicPage(url: string): boolean {
  return PUBLIC_PAGE.test(url);
}

/** Pages share their thread with all that staff do, so those that anyone may ask for are made one at a time. */
export async function renderInTurn(
  request: IncomingMessage,
  response: ServerResponse,
  render: (request: IncomingMessage, response: ServerResponse) => Promise<void>,
): Promise<void> {
  const closed = new AbortController();
  response.once("close", () => closed.abort());
  const { signal } = closed;
  const { rendering } = await queueAnonymous("page", signal, async () => {
    const rendering = render(request, response);
    await Promise.race([rendering, sleep(LONGEST_TURN, undefined, { signal }).catch(() => undefined)]);
    return { rendering };
  });
  await rendering;
}
