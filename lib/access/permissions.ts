/** What a token can be given, and what each allows. */
export const SCOPES = {
  "geographies:read:published": "Read published zones",
  "geographies:read:unpublished": "Read draft zones",
  "geographies:write": "Create, change and delete draft zones",
  "geographies:publish": "Publish and retire zones",
  "jurisdictions:write": "Create, change and delete jurisdictions",
  "policies:read": "Read draft and private rules",
  "policies:write": "Create, change and delete draft rules",
  "policies:publish": "Publish and end rules",
} as const;

export type Scope = keyof typeof SCOPES;
export const SCOPE_NAMES = Object.keys(SCOPES) as Scope[];

/** What only people can do. */
const STAFF_PERMISSIONS = [
  "adopt",
  "activity:read",
  "people:read",
  "people:manage",
  "tokens:manage",
  "settings:manage",
] as const;

export type Permission = Scope | (typeof STAFF_PERMISSIONS)[number];

export const ROLES = ["viewer", "planner", "admin"] as const;
export type Role = (typeof ROLES)[number];

export const ROLE_PERMISSIONS: Record<Role, readonly Permission[]> = {
  viewer: [
    "geographies:read:published",
    "geographies:read:unpublished",
    "policies:read",
    "activity:read",
    "people:read",
  ],
  planner: [
    "geographies:read:published",
    "geographies:read:unpublished",
    "geographies:write",
    "policies:read",
    "policies:write",
  ],
  admin: [...SCOPE_NAMES, ...STAFF_PERMISSIONS],
};
