import type { Finding } from "@/lib/geometry/types";

export const UNUSABLE_ZONE = "zone-unusable";
export const TWIN = "twin-policy";

export function error(code: string, field: string, message: string): Finding {
  return { code, severity: "error", field, message };
}

export function warning(code: string, field: string, message: string): Finding {
  return { code, severity: "warning", field, message };
}
