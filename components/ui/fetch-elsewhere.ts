const WAIT_MILLISECONDS = 10_000;

/** Another site did not give what was asked for. The message says why, in words for staff. */
export class ElsewhereError extends Error {
  constructor(
    message: string,
    /** It answered, and only the browser's rules kept the answer from us. */
    readonly isCors = false,
  ) {
    super(message);
  }
}

async function whyUnread(url: URL): Promise<ElsewhereError> {
  if (url.protocol === "http:" && window.location.protocol === "https:") {
    return new ElsewhereError(`${url.host} is not on https, so browsers will not call it from this site.`);
  }
  // A browser never says that CORS was the cause. A request whose answer we do not ask to read tells it from an outage.
  const answers = await fetch(url, { mode: "no-cors", signal: AbortSignal.timeout(WAIT_MILLISECONDS) }).then(
    () => true,
    () => false,
  );
  if (!answers) return new ElsewhereError(`${url.host} cannot be reached.`);
  const remedy = "Ask its owner to send the header Access-Control-Allow-Origin.";
  return new ElsewhereError(`${url.host} does not let other sites read its answers (CORS). ${remedy}`, true);
}

/** Asks a tile server or a geocoder from the browser. Anything but success is an `ElsewhereError`. */
export async function fetchElsewhere(url: URL): Promise<Response> {
  const response = await fetch(url, { signal: AbortSignal.timeout(WAIT_MILLISECONDS) }).catch(async (error: Error) => {
    if (error.name === "TimeoutError") throw new ElsewhereError(`${url.host} did not answer in time.`);
    throw await whyUnread(url);
  });
  if (!response.ok) throw new ElsewhereError(`${url.host} answered ${response.status}.`);
  return response;
}
