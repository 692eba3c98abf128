import { managesProvider } from "@/lib/access/permits/provider";
import { DAY } from "@/lib/clock";
import type { ProviderOverview } from "@/lib/providers/overview";
import type { ProviderStatus } from "@/lib/providers/status";
import { providersOverLimit } from "@/lib/vehicles/over-limit";
import { formatDateTime } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";
import { detailOf, type Reader, type TodayRow } from "./row";

const TROUBLES: Partial<Record<ProviderStatus, string>> = {
  unreachable: "cannot be told",
  quiet: "has gone quiet",
  behind: "is behind",
};

/** Undefined for one that is up to date, or still has time to confirm. */
function troubleOf({ status, welcome, failing }: ProviderOverview): string | undefined {
  const isOwedWelcome = welcome === "owed";
  // A welcome gives it a token and a link, so that is the step to take.
  if (status === "unreachable" && isOwedWelcome) return "is owed a welcome";
  if (TROUBLES[status]) return TROUBLES[status];
  if (isOwedWelcome) return "is owed a welcome";
  return failing > 0 ? "is not getting every notice" : undefined;
}

/** A provider is quiet after a day's silence, which may be ours: nothing records the polls that found us down. */
function doubtAboutSilence({ app: { startedAt }, now, timeZone, words }: Reader): string | false {
  const since = formatDateTime(startedAt, timeZone, words);
  return now - startedAt < DAY && `This server has only been running since ${since}, and may have missed its polls`;
}

function rowOfProvider(provider: ProviderOverview, reader: Reader): TodayRow[] {
  const { viewer, words } = reader;
  const { id, name, status, welcome, unconfirmed, failing, lastFetchAt } = provider;
  const trouble = troubleOf(provider);
  if (!trouble) return [];
  const detail = detailOf(
    welcome === "owed" && "It has not been given the rules in force",
    welcome === "sent" && "Its welcome is not acknowledged",
    status === "unreachable" && "It has no webhook, token or contact that can be mailed",
    unconfirmed > 0 && `${formatCount(unconfirmed, "change", undefined, words)} neither fetched nor acknowledged`,
    failing > 0 && `${formatCount(failing, "delivery is", "deliveries are", words)} failing`,
    status === "quiet" && lastFetchAt !== null && doubtAboutSilence(reader),
  );
  const canWelcome = welcome === "owed" && managesProvider(viewer, provider);
  return [
    {
      key: id,
      title: `${name} ${trouble}`,
      detail: detail || "It has stopped polling",
      action: canWelcome ? "Welcome" : "Follow up",
      path: `/admin/providers/${id}`,
    },
  ];
}

/** The providers that may not have heard, then those outside a limit. */
export async function providerRows(reader: Reader, providers: ProviderOverview[]): Promise<TodayRow[]> {
  const overLimit = (await providersOverLimit(reader.app, reader.actor)).map(({ id, name, figures }): TodayRow => {
    const shown = figures.slice(0, 2).map(({ policy, text }) => `${policy.name}: ${text}`);
    return {
      key: `${id} limits`,
      title: `${name} is outside ${figures.length === 1 ? "a limit" : `${reader.words.number(figures.length)} limits`}`,
      detail: detailOf(...shown, figures.length > shown.length && "and more"),
      action: "See figures",
      path: "/admin/vehicles?view=figures",
    };
  });
  return [...providers.flatMap((provider) => rowOfProvider(provider, reader)), ...overLimit];
}
