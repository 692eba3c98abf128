import { redirect } from "next/navigation";
import { TODAY_PATH, ZONES_PATH } from "@/components/ui/paths";

interface Props {
  searchParams: Promise<Record<string, string>>;
}

const ZONE_LIST_PARAMETERS = ["q", "status", "type", "jurisdiction", "selected", "map"];

/** In earlier releases this was the list of zones, so a bookmark with one of its filters still leads there. */
export default async function StaffHomePage({ searchParams }: Props): Promise<never> {
  const query = await searchParams;
  const isZoneList = ZONE_LIST_PARAMETERS.some((name) => name in query);
  redirect(isZoneList ? `${ZONES_PATH}?${new URLSearchParams(query)}` : TODAY_PATH);
}
