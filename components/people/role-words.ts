import type { Role } from "@/lib/access/permissions";

export const ROLE_WORDS: Record<Role, { label: string; description: string }> = {
  viewer: { label: "Viewer", description: "Reads everything, drafts and activity too, and changes nothing." },
  planner: { label: "Planner", description: "Drafts zones and rules, and sends them for review." },
  admin: { label: "Admin", description: "Drafts, publishes, retires, and manages people and tokens." },
};
