import type { Role } from "@/lib/access/permissions";

export const ROLE_WORDS: Record<Role, { label: string; description: string }> = {
  planner: { label: "Planner", description: "Drafts zones and policies, and sends them for review." },
  admin: { label: "Admin", description: "Also publishes, retires, and manages people and tokens." },
};
