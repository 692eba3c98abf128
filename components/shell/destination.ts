/** An item of a navigation or a menu. */
export interface Destination {
  href: string;
  label: string;
  /** Other addresses that belong to it, each with all that is under it. */
  holds?: string[];
  /** How many things wait there. */
  count?: number;
}

/** The one to mark on a page. Where one lies under another, as People does under Settings, it is the last listed. */
export function currentAmong(destinations: Destination[], path: string): Destination | undefined {
  const isUnder = (address: string): boolean => path === address || path.startsWith(`${address}/`);
  return destinations.findLast(({ href, holds = [] }) => [href, ...holds].some(isUnder));
}
