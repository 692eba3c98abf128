import { DateTime } from "luxon";

const timeOf = (httpDate: string | null): number => DateTime.fromHTTP(httpDate ?? "").toMillis();

/**
 * The milliseconds that a Retry-After header asks for, as seconds or as a date. A date is counted from the answer's own
 * Date header, so that the other server's clock need not agree with ours.
 */
export function retryAfterIn(retryAfter: string | null, date: string | null): number | undefined {
  if (/^\d+$/.test(retryAfter ?? "")) return Number(retryAfter) * 1000;
  const wait = timeOf(retryAfter) - (timeOf(date) || Date.now());
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0);
}
