import { formatCount } from "@/components/ui/formats";
import { proposalPath, setPath, ZONES_PATH, zonePath } from "@/components/ui/paths";
import { listPath } from "@/components/zones/list/use-selection";
import type { ImportReport } from "@/lib/imports/report";

/** What to say once an import is saved, and where its work goes on. `openTitle` is that of the person's open proposal. */
export function afterImport(report: ImportReport, openTitle?: string): { message: string; path: string } {
  const { entries, edition, proposalId, set, remembersAddress } = report;
  const adopted = entries.filter(({ outcome }) => outcome === "adopted").length;
  if (adopted > 0) return { message: `Adopted ${formatCount(adopted, "zone")}.`, path: ZONES_PATH };
  if (edition && proposalId) {
    const message = `The edition waits in “${edition.proposalTitle}”. Providers see nothing until that is published.`;
    return { message, path: proposalPath(proposalId) };
  }
  const ids = entries.flatMap(({ id, outcome }) => (id && (outcome === "new" || outcome === "changed") ? id : []));
  const ofSet = set?.id && setPath(set.id);
  if (ids.length > 0) {
    const where = openTitle ? ` in “${openTitle}”` : "";
    return {
      message: `Created ${formatCount(ids.length, "draft")}${where}. Providers see nothing until you publish.`,
      path: ofSet || (ids.length === 1 ? zonePath(ids[0] ?? "") : listPath("draft", ids)),
    };
  }
  const remembered = remembersAddress ? " The address is remembered." : "";
  if (ofSet && set?.joining) return { message: `Added them to the set.${remembered}`, path: ofSet };
  const outcome = edition?.differs
    ? "What waited is dropped, since the file no longer asks for it."
    : "Nothing has changed.";
  return { message: outcome + remembered, path: ZONES_PATH };
}
