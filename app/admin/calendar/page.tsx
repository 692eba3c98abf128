import { redirect } from "next/navigation";
import { CHANGES_PATH } from "@/components/ui/paths";

interface Props {
  searchParams: Promise<Record<string, string>>;
}

/** Bookmarks from earlier releases lead here. Their list of what is planned is the Coming view. */
export default async function CalendarPage({ searchParams }: Props): Promise<never> {
  const query = await searchParams;
  const view = query.view === "list" && !query.day ? "coming" : "calendar";
  redirect(`${CHANGES_PATH}?${new URLSearchParams({ ...query, view })}`);
}
