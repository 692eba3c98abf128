import { FIXED_WORDS } from "@/lib/words/messages";

export const MODES = ["micromobility", "passenger-services", "delivery-robots", "car-share"] as const;
export type Mode = (typeof MODES)[number];

export const MODE_LABELS: Record<Mode, string> = FIXED_WORDS.messages.modes;
