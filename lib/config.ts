import { randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { unescape as percentDecode } from "node:querystring";
import proxyaddr from "proxy-addr";
import { z } from "zod";
import type { DatabaseTarget } from "@/lib/db/target";
import { LOG_LEVELS } from "@/lib/log";
import { isLoopback } from "@/lib/outbound/address";
import type { OutboundConfig } from "@/lib/outbound/connection";
import { isAllowEntry, PURPOSES } from "@/lib/outbound/guard";
import { badField, parseOrRefuse } from "@/lib/refusal";

const PORT_RULE = "must be a whole number from 0 to 65535";
const KEEP_ALIVE_RULE = "must be a whole number from 1 to 7200";
const ALLOW_RULE =
  "must list hosts or subnets, such as gis.example.gov,10.0.0.0/8. One may have a purpose and a port, " +
  `as in imports=gis.example.gov:6443. The purposes are ${PURPOSES.join(", ")}`;
const DEFAULT_DATA_DIR = "./data";
const SENDER = /^(?:([^<>\r\n]*)<([^\s<>@]+@[^\s<>@]+)>|([^\s<>@]+@[^\s<>@]+))$/;
const LEAST_SECRET_LENGTH = 32;
const MICROSOFT_365_SCOPE = "https://outlook.office365.com/.default";

function isProxyList(list: string[]): boolean {
  try {
    // A bare number would pass as an address, though whoever writes one means a count of proxies.
    return Boolean(proxyaddr.compile(list)) && !list.some((entry) => /^\d+$/.test(entry));
  } catch {
    return false;
  }
}

const listSchema = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean));

const environmentSchema = z.object({
  ZONEBOOK_DATA_DIR: z.string().default(DEFAULT_DATA_DIR),
  DATABASE_URL: z
    .string()
    .regex(/^(postgres(ql)?:\/\/|file:.)/, "must start with postgresql:// or file:")
    .optional(),
  ZONEBOOK_URL: z
    .url({ protocol: /^https?$/, error: "must be an address such as https://zones.example.gov", abort: true })
    .refine((url) => new URL(url).pathname === "/", "must have no path: Zonebook is served from the root of its host")
    .transform((url) => new URL(url).origin)
    .optional(),
  ZONEBOOK_SECRET: z.string().min(LEAST_SECRET_LENGTH, `must be at least ${LEAST_SECRET_LENGTH} characters`).optional(),
  ZONEBOOK_TRUSTED_PROXIES: listSchema
    .refine(isProxyList, "must list addresses or subnets, such as 127.0.0.1,10.0.0.0/8, or be loopback")
    .default([]),
  ZONEBOOK_OUTBOUND_ALLOW: listSchema.refine((list) => list.every(isAllowEntry), ALLOW_RULE).default([]),
  ZONEBOOK_SMTP_URL: z
    .url({
      protocol: /^smtps?$/,
      hostname: /./,
      error: "must be an address such as smtp://name:password@mail.example.gov:587",
    })
    .optional(),
  ZONEBOOK_SMTP_OAUTH_TOKEN_URL: z
    .url({
      protocol: /^https?$/,
      error: "must be an address such as https://login.microsoftonline.com/TENANT/oauth2/v2.0/token",
      abort: true,
    })
    .refine(
      (url) => new URL(url).protocol === "https:" || isLoopback(new URL(url)),
      "must start with https://, since the client secret is sent to it",
    )
    .optional(),
  ZONEBOOK_SMTP_OAUTH_CLIENT_ID: z.string().optional(),
  ZONEBOOK_SMTP_OAUTH_CLIENT_SECRET: z.string().optional(),
  ZONEBOOK_SMTP_OAUTH_SCOPE: z.string().default(MICROSOFT_365_SCOPE),
  ZONEBOOK_MAIL_FROM: z
    .string()
    .trim()
    .regex(SENDER, "must be an address such as zones@example.gov, or City Zones <zones@example.gov>")
    .transform((text) => {
      const [, name = "", enclosed, bare] = SENDER.exec(text) ?? [];
      return { name: name.trim().replace(/^"(.*)"$/, "$1"), address: enclosed ?? bare ?? "" };
    })
    .optional(),
  ZONEBOOK_KEEP_ALIVE_SECONDS: z.coerce
    .number(KEEP_ALIVE_RULE)
    .int(KEEP_ALIVE_RULE)
    .min(1, KEEP_ALIVE_RULE)
    .max(7200, KEEP_ALIVE_RULE)
    .default(75),
  ZONEBOOK_METRICS_TOKEN: z
    .string()
    .min(LEAST_SECRET_LENGTH, `must be at least ${LEAST_SECRET_LENGTH} characters`)
    .optional(),
  ZONEBOOK_LOG: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(", ")}`).default("info"),
  ZONEBOOK_OIDC_ISSUER: z
    .url({ protocol: /^https?$/, error: "must be an address such as https://accounts.google.com" })
    .transform((url) => url.replace(/\/(\.well-known\/openid-configuration)?$/, ""))
    .optional(),
  ZONEBOOK_OIDC_CLIENT_ID: z.string().optional(),
  ZONEBOOK_OIDC_CLIENT_SECRET: z.string().optional(),
  ZONEBOOK_OIDC_NAME: z.string().default("single sign-on"),
  ZONEBOOK_OIDC_TRUST_EMAIL: z.stringbool("must be true or false").default(false),
  PORT: z.string().regex(/^\d+$/, PORT_RULE).transform(Number).pipe(z.int().max(65535, PORT_RULE)).default(3000),
  HOST: z.string().default("127.0.0.1"),
});

export type Environment = Record<string, string | undefined>;

export interface SsoConfig {
  issuer: string;
  clientId: string;
  clientSecret: string;
  /** Follows "Sign in with". */
  name: string;
  /** Takes an email as verified where the provider does not say. */
  trustEmail: boolean;
}

/** OAuth 2 client credentials, for a token that signs in to the mail server. */
export interface MailOAuth {
  tokenUrl: string;
  clientId: string;
  clientSecret: string;
  scope: string;
  /** The mailbox to sign in as. */
  user: string;
}

export interface MailConfig {
  /** It may hold a password. */
  url: string;
  from: { name: string; address: string };
  /** Where it is given, a password in `url` is not used. */
  oauth?: MailOAuth;
}

export interface Config {
  dataDir: string;
  database: DatabaseTarget;
  secret: string;
  /** The secret is the data folder's own, not one given in ZONEBOOK_SECRET. */
  secretIsGenerated: boolean;
  port: number;
  host: string;
  /** The origin that people reach the server at, where it was stated. */
  publicUrl: string | undefined;
  sso: SsoConfig | undefined;
  mail: MailConfig | undefined;
  /** The addresses and subnets whose X-Forwarded-For is believed. */
  trustedProxies: string[];
  outbound: OutboundConfig;
  /** Longer than a proxy keeps an idle connection, or it would send requests down one that is being closed. */
  keepAliveSeconds: number;
  /** What a caller of /metrics must send. Without one there are no metrics. */
  metricsToken: string | undefined;
  logLevel: (typeof LOG_LEVELS)[number];
}

/** Parses the environment, and makes the data folder and the secret where they are missing. */
export function loadConfig(environment: Environment): Config {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value !== ""));
  const settings = parseOrRefuse(environmentSchema, given);
  const dataDir = path.resolve(/* turbopackIgnore: true */ settings.ZONEBOOK_DATA_DIR);
  const sso = ssoConfig(settings);
  const mail = mailConfig(settings);
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    return {
      dataDir,
      database: databaseTarget(settings.DATABASE_URL, dataDir),
      secret: settings.ZONEBOOK_SECRET ?? storedSecret(dataDir),
      secretIsGenerated: settings.ZONEBOOK_SECRET === undefined,
      port: settings.PORT,
      host: settings.HOST,
      publicUrl: settings.ZONEBOOK_URL,
      sso,
      mail,
      trustedProxies: settings.ZONEBOOK_TRUSTED_PROXIES,
      outbound: { allowed: settings.ZONEBOOK_OUTBOUND_ALLOW, proxy: proxyConfig(given) },
      keepAliveSeconds: settings.ZONEBOOK_KEEP_ALIVE_SECONDS,
      metricsToken: settings.ZONEBOOK_METRICS_TOKEN,
      logLevel: settings.ZONEBOOK_LOG,
    };
  } catch (error) {
    throw badField("ZONEBOOK_DATA_DIR", `cannot use ${dataDir} (${(error as Error).message})`);
  }
}

/** Where the agency puts grid files for older datums. */
export function gridFolder(dataDir: string | undefined): string {
  return path.resolve(/* turbopackIgnore: true */ dataDir || DEFAULT_DATA_DIR, "grids");
}

/** The origin to put in links. */
export function originOf(config: Config): string {
  if (config.publicUrl) return config.publicUrl;
  const host = ["0.0.0.0", "::"].includes(config.host) ? "localhost" : config.host;
  return `http://${host.includes(":") ? `[${host}]` : host}:${config.port}`;
}

function mailConfig(settings: z.infer<typeof environmentSchema>): MailConfig | undefined {
  const { ZONEBOOK_SMTP_URL: url, ZONEBOOK_MAIL_FROM: from } = settings;
  const client = mailClient(settings);
  if (!url && client)
    throw badField("ZONEBOOK_SMTP_URL", "is required for mail, such as smtp://smtp.office365.com:587");
  if (!url) return undefined;
  if (!from) throw badField("ZONEBOOK_MAIL_FROM", "is required for mail");
  return { url, from, oauth: client && { ...client, user: percentDecode(new URL(url).username) || from.address } };
}

function mailClient(settings: z.infer<typeof environmentSchema>): Omit<MailOAuth, "user"> | undefined {
  const {
    ZONEBOOK_SMTP_OAUTH_TOKEN_URL: tokenUrl,
    ZONEBOOK_SMTP_OAUTH_CLIENT_ID: clientId,
    ZONEBOOK_SMTP_OAUTH_CLIENT_SECRET: clientSecret,
  } = settings;
  if (!tokenUrl && !clientId && !clientSecret) return undefined;
  if (!tokenUrl || !clientId || !clientSecret) {
    const missing = tokenUrl ? (clientId ? "CLIENT_SECRET" : "CLIENT_ID") : "TOKEN_URL";
    throw badField(`ZONEBOOK_SMTP_OAUTH_${missing}`, "is required for signing in to the mail server with OAuth");
  }
  return { tokenUrl, clientId, clientSecret, scope: settings.ZONEBOOK_SMTP_OAUTH_SCOPE };
}

function ssoConfig(settings: z.infer<typeof environmentSchema>): SsoConfig | undefined {
  const {
    ZONEBOOK_OIDC_ISSUER: issuer,
    ZONEBOOK_OIDC_CLIENT_ID: clientId,
    ZONEBOOK_OIDC_CLIENT_SECRET: clientSecret,
  } = settings;
  if (!issuer && !clientId && !clientSecret) return undefined;
  if (!issuer || !clientId || !clientSecret) {
    const missing = issuer ? (clientId ? "CLIENT_SECRET" : "CLIENT_ID") : "ISSUER";
    throw badField(`ZONEBOOK_OIDC_${missing}`, "is required for single sign-on");
  }
  const trustEmail = settings.ZONEBOOK_OIDC_TRUST_EMAIL;
  if (trustEmail && /\/(common|organizations|consumers)(\/|$)/i.test(issuer)) {
    throw badField(
      "ZONEBOOK_OIDC_TRUST_EMAIL",
      "needs the issuer of your own tenant: any other tenant can claim any email",
    );
  }
  return { issuer, clientId, clientSecret, name: settings.ZONEBOOK_OIDC_NAME, trustEmail };
}

/** The variables that curl reads. As there, a proxy without a scheme speaks HTTP. */
function proxyConfig(environment: Environment): OutboundConfig["proxy"] {
  const read = (name: string): string => environment[name.toLowerCase()] ?? environment[name] ?? "";
  const address = (name: string): string => read(name).replace(/^(?!\w+:\/\/)(?=.)/, "http://");
  return { httpProxy: address("HTTP_PROXY"), httpsProxy: address("HTTPS_PROXY"), noProxy: read("NO_PROXY") };
}

function databaseTarget(url: string | undefined, dataDir: string): DatabaseTarget {
  if (url?.startsWith("postgres")) return { engine: "postgresql", url };
  const file = url?.replace(/^file:(\/\/)?/, "") ?? `${dataDir}/zonebook.db`;
  return { engine: "sqlite", file: path.resolve(/* turbopackIgnore: true */ file) };
}

function storedSecret(dataDir: string): string {
  const file = path.join(/* turbopackIgnore: true */ dataDir, "secret");
  if (!existsSync(file)) {
    // Linking is atomic and never overwrites, so two processes starting at once end with the same secret.
    const candidate = `${file}.${process.pid}`;
    writeFileSync(candidate, randomBytes(32).toString("base64url"), { mode: 0o600, flush: true });
    try {
      linkSync(candidate, file);
    } catch (error) {
      if (!existsSync(file)) throw error;
    } finally {
      rmSync(candidate);
    }
  }
  const secret = readFileSync(file, "utf8").trim();
  if (secret.length < LEAST_SECRET_LENGTH) throw new Error("its file named secret is damaged");
  return secret;
}
