import type { Schedule } from "@/lib/words/schedule";

export interface WhenChoice {
  value: Schedule["kind"];
  label: string;
}

export const SEVERAL_DATES: WhenChoice[] = [
  { value: "several", label: "Several dates" },
  { value: "repeat", label: "Repeat" },
];
