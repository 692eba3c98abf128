/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  agentRules: false,
  // MDS clients must not be redirected for a trailing slash.
  skipTrailingSlashRedirect: true,
  // The specification's own text writes this endpoint with a capital.
  rewrites: async () => [
    { source: "/Jurisdictions/:path*", destination: "/jurisdictions/:path*" },
    { source: "/Jurisdictions.json", destination: "/jurisdictions.json" },
  ],
  redirects: async () => [{ source: "/admin/settings/providers", destination: "/admin/providers", permanent: false }],
  // proxy.ts adds the content security policy to pages.
  headers: async () => [
    {
      source: "/:path*",
      headers: Object.entries({
        "X-Content-Type-Options": "nosniff",

        "Referrer-Policy": "strict-origin-when-cross-origin",
        "Permissions-Policy": "camera=(), microphone=(), payment=(), geolocation=(self)",
      }).map(([key, value]) => ({ key, value })),
    },
    // Other sites may frame the embed, and its content security policy says which.
    { source: "/((?!embed$).*)", headers: [{ key: "X-Frame-Options", value: "DENY" }] },
  ],
  // The optimiser would cache inside the installed package, which may be read-only.
  images: { unoptimized: true },
  serverExternalPackages: [
    "@node-rs/argon2",
    "@prisma/adapter-better-sqlite3",
    "@prisma/adapter-pg",
    "@prisma/client",
    "better-sqlite3",
    "pg",
    "pino",
  ],
  // `npm run typecheck` does this, so that starting a fresh clone does not wait for it.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    agentUpgrade: false,
    optimizePackageImports: ["@mantine/core", "@mantine/hooks"],
    // Loading every route at the start holds up the first request by seconds. One route alone takes a moment.
    preloadEntriesOnStart: false,
  },
};

export default config;
