import {
  CHANGES_PATH,
  IMPORT_PATH,
  POLICIES_PATH,
  STREETS_PATH,
  TODAY_PATH,
  VEHICLES_PATH,
  ZONES_PATH,
} from "@/components/ui/paths";
import type { Role } from "@/lib/access/permissions";
import type { Destination } from "./destination";

/** The navigation. Until there are vehicles, their pages are reached from Providers. */
export function staffPlaces(waiting: number, hasVehicles: boolean): [Destination, ...Destination[]] {
  return [
    { href: TODAY_PATH, label: "Today" },
    { href: POLICIES_PATH, label: "Rules" },
    { href: ZONES_PATH, label: "Zones", holds: ["/admin/geographies", "/admin/sets", STREETS_PATH, IMPORT_PATH] },
    { href: CHANGES_PATH, label: "Changes", count: waiting },
    { href: "/admin/providers", label: "Providers", holds: hasVehicles ? [] : [VEHICLES_PATH] },
    ...(hasVehicles ? [{ href: VEHICLES_PATH, label: "Vehicles" }] : []),
  ];
}

const ACCOUNT_PLACES: (Destination & { roles?: Role[] })[] = [
  { href: "/admin/settings", label: "Settings", roles: ["admin"] },
  { href: "/admin/jurisdictions", label: "Jurisdictions" },
  { href: "/admin/settings/people", label: "People", roles: ["admin", "viewer"] },
  { href: "/admin/activity", label: "Activity", roles: ["admin", "viewer"] },
  { href: "/admin/account", label: "Your account" },
];

/** The pages of the account menu. */
export function accountPlaces(role: Role): Destination[] {
  return ACCOUNT_PLACES.filter(({ roles }) => !roles || roles.includes(role));
}
