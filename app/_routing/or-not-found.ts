import { notFound } from "next/navigation";
import { isRefusal } from "@/lib/refusal";

export interface IdProps {
  params: Promise<{ id: string }>;
}

/** For a page about one thing: a malformed id, an unknown one and one that is out of reach all show "not found". */
export async function orNotFound<Found>(reading: Promise<Found>): Promise<Found> {
  try {
    return await reading;
  } catch (error) {
    if (isRefusal(error) && ["bad_param", "not_found", "forbidden"].includes(error.code)) notFound();
    throw error;
  }
}
