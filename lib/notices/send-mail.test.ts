import { connect } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadConfig } from "@/lib/config";
import { checkSetUp } from "@/lib/server/check-set-up";
import { startMailbox } from "@/testing/mailbox";
import { testEnvironment, testReceiver } from "@/testing/temporary";
import { smtpFault } from "./mail-faults";
import { mailSignIn } from "./mail-sign-in";
import { sendMail, verifyMail } from "./send-mail";

const CLIENT_SECRET = "client~secret/+ 4417";
const WITH_TLS = { disabledCommands: [] };
/** The test server's certificate is its library's own. */
const UNCHECKED = "tls.rejectUnauthorized=false";

const send = (config, to = "ops@swift.example") => sendMail(config, to, { subject: "Hello", text: "Hello" });

async function mailServer(options = {}) {
  const mailbox = await startMailbox(options);
  onTestFinished(mailbox.stop);
  const env = await testEnvironment(null);
  return { mailbox, configWith: (more = {}) => loadConfig({ ...env, ...mailbox.env, ...more }) };
}

/** A mail server that takes only tokens, and the server that gives them. Both repeat what they refuse. */
async function tenant() {
  const valid = new Set();
  const logins = [];
  const issuer = await testReceiver((response, { body }) => {
    const secret = new URLSearchParams(body).get("client_secret");
    const denial = { error: "invalid_client", error_description: `Wrong secret ${secret} in\r\n${body}` };
    if (secret !== CLIENT_SECRET) return response.writeHead(401).end(JSON.stringify(denial));
    const token = `token-${crypto.randomUUID()}`;
    valid.add(token);
    response.end(JSON.stringify({ token_type: "Bearer", expires_in: 3599, access_token: token }));
  });
  const { mailbox, configWith } = await mailServer({
    authMethods: ["XOAUTH2"],
    onAuth({ username, accessToken }, _session, done) {
      logins.push(username);
      if (valid.has(accessToken) && username !== "locked@example.gov") done(null, { user: username });
      else done(new Error(`5.7.3 Authentication unsuccessful with ${accessToken}`));
    },
  });
  const { host } = new URL(mailbox.env.ZONEBOOK_SMTP_URL);
  const env = {
    ZONEBOOK_SMTP_URL: `smtp://${host}`,
    ZONEBOOK_SMTP_OAUTH_TOKEN_URL: `${issuer.url}/${crypto.randomUUID()}/token`,
    ZONEBOOK_SMTP_OAUTH_CLIENT_ID: "zonebook",
    ZONEBOOK_SMTP_OAUTH_CLIENT_SECRET: CLIENT_SECRET,
    ZONEBOOK_OUTBOUND_ALLOW: `mail=127.0.0.1:${issuer.port}`,
  };
  return { mailbox, issuer, valid, logins, host, configWith: (more = {}) => configWith({ ...env, ...more }) };
}

test("a token is fetched once for many mails, and again when it is nearly over or is refused", async () => {
  const { mailbox, issuer, valid, logins, configWith } = await tenant();
  const config = configWith();
  await Promise.all([send(config), send(config), verifyMail(config)]);
  await send(config);
  expect(issuer.requests.map(({ body }) => Object.fromEntries(new URLSearchParams(body)))).toEqual([
    {
      grant_type: "client_credentials",
      client_id: "zonebook",
      client_secret: CLIENT_SECRET,
      scope: "https://outlook.office365.com/.default",
    },
  ]);
  expect(logins).toEqual(Array(4).fill("zones@example.gov"));

  valid.clear();
  await send(config);
  expect(issuer.requests).toHaveLength(2);

  vi.setSystemTime(Date.now() + 55 * 60_000);
  onTestFinished(() => void vi.useRealTimers());
  await send(config);
  expect([issuer.requests.length, mailbox.letters.length]).toEqual([3, 5]);
});

test("a refusal of the secret, the token or the token's address names its cause, and no secret", async () => {
  const { issuer, host, configWith } = await tenant();
  const refusalWith = (settings) => send(configWith(settings)).catch((error) => error);
  const refusals = [
    await refusalWith({ ZONEBOOK_OUTBOUND_ALLOW: "imports=127.0.0.1" }),
    await refusalWith({ ZONEBOOK_SMTP_OAUTH_CLIENT_SECRET: "an old/secret 4417" }),
    await refusalWith({ ZONEBOOK_SMTP_URL: `smtp://locked%40example.gov:left-over@${host}` }),
  ];
  expect(refusals.map(({ message }) => message)).toEqual([
    expect.stringContaining(`list mail=127.0.0.1:${issuer.port} in ZONEBOOK_OUTBOUND_ALLOW`),
    expect.stringMatching(/answered 401 with invalid_client: Wrong secret … in .*client_secret=…&/),
    expect.stringMatching(/535 5.7.3 Authentication unsuccessful with …$/),
  ]);
  expect(refusals.map(({ data }) => data.fault)).toEqual(["set-up", "set-up", "set-up"]);
});

test("doctor signs in with a token, and a half-given or unsafe set-up stops the start", async () => {
  const { configWith } = await tenant();
  async function doctor(settings) {
    for await (const found of checkSetUp(configWith(settings))) if (found.subject === "Mail") return found;
  }
  expect(await doctor({})).toMatchObject({
    state: "ok",
    words: expect.stringContaining("as zones@example.gov, with OAuth 2 tokens from 127.0.0.1"),
  });
  expect(await doctor({ ZONEBOOK_SMTP_OAUTH_CLIENT_SECRET: "expired" })).toMatchObject({
    state: "problem",
    words: expect.stringMatching(/invalid_client.*ZONEBOOK_SMTP_OAUTH_/),
  });
  expect(() => configWith({ ZONEBOOK_SMTP_OAUTH_CLIENT_ID: "" })).toThrow("OAUTH_CLIENT_ID: is required");
  expect(() => configWith({ ZONEBOOK_SMTP_URL: "" })).toThrow("ZONEBOOK_SMTP_URL: is required");
  expect(() => configWith({ ZONEBOOK_SMTP_OAUTH_TOKEN_URL: "http://id.example/token" })).toThrow("https://");
  expect(mailSignIn({ url: "smtp://a:b@smtp.office365.com:587" }).warning).toContain("withdrawing password sign-in");
});

test("however much is sent at once, three connections are open at most", async () => {
  const { mailbox, configWith } = await mailServer();
  const config = configWith();
  await Promise.all([verifyMail(config), ...Array.from({ length: 9 }, () => send(config)), verifyMail(config)]);
  expect([mailbox.letters.length, mailbox.mostConnections()]).toEqual([9, 3]);
});

test.each([
  ["https://Zones.example.gov:8443", "", "zones.example.gov"],
  ["http://192.0.2.7", "", "[192.0.2.7]"],
  ["http://[2001:db8::7]", "", "[ipv6:2001:db8::7]"],
  ["https://zones.example.gov", "?name=relay-client.example.gov", "relay-client.example.gov"],
])("ZONEBOOK_URL=%s and %j greet as %s", async (url, query, greeting) => {
  const { mailbox, configWith } = await mailServer();
  await send(configWith({ ZONEBOOK_URL: url, ZONEBOOK_SMTP_URL: mailbox.env.ZONEBOOK_SMTP_URL + query }));
  expect(mailbox.letters).toMatchObject([{ greeting }]);
});

test.each([
  ["smtp", `requireTLS=true&${UNCHECKED}`, WITH_TLS, true],
  ["smtp", `ignoreTLS=false&${UNCHECKED}`, WITH_TLS, true],
  ["smtps", UNCHECKED, { secure: true }, true],
  ["smtp", "ignoreTLS=true", WITH_TLS, false],
  ["smtp", "authMethod=LOGIN", { authMethods: ["LOGIN"] }, false],
  ["smtp", "pool=true&maxConnections=9&connectionTimeout=5000", {}, false],
  ["smtp", "localAddress=127.0.0.1", {}, false],
])("%s://…?%s sends, as in earlier releases", async (scheme, query, server, overTls) => {
  const { mailbox, configWith } = await mailServer(server);
  await send(configWith({ ZONEBOOK_SMTP_URL: `${mailbox.env.ZONEBOOK_SMTP_URL.replace("smtp", scheme)}?${query}` }));
  expect(mailbox.letters).toMatchObject([{ subject: "Hello", overTls }]);
});

test("?proxy= carries the mail, and ?requireTLS= sends none without a certificate that is trusted", async () => {
  const { mailbox, configWith } = await mailServer(WITH_TLS);
  const url = mailbox.env.ZONEBOOK_SMTP_URL;
  await expect(send(configWith({ ZONEBOOK_SMTP_URL: `${url}?requireTLS=true` }))).rejects.toThrow(/certificate/);

  const proxy = await testReceiver();
  const tunnels = [];
  proxy.server.on("connect", (request, socket) => {
    tunnels.push(request.url);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    const onward = connect(Number(new URL(url).port), "127.0.0.1");
    for (const end of [socket, onward]) end.on("error", () => undefined);
    socket.pipe(onward).pipe(socket);
  });
  await send(configWith({ ZONEBOOK_SMTP_URL: `${url}?proxy=${proxy.url}` }));
  expect([tunnels, mailbox.letters.length]).toEqual([[new URL(url).host], 1]);
});

test.each([
  ["RCPT TO", "550 5.1.1 No such user at 10.5.7.1", "recipient"],
  ["RCPT TO", "550 Unknown user [10.5.7.1]", "recipient"],
  ["RCPT TO", "550 5.7.64 TenantAttribution; Relay Access Denied", "set-up"],
  ["RCPT TO", "550-5.7.1 Invalid credentials for relay\n550 5.7.1 Register your address", "set-up"],
  ["RCPT TO", "553 sorry, that domain is not in my list (#5.7.1)", "set-up"],
  ["RCPT TO", "550 relay not permitted", "set-up"],
  ["RCPT TO", "454 4.7.1 Relay access denied", "connection"],
  ["RCPT TO", "452 4.2.2 Mailbox full", undefined],
  ["MAIL FROM", "550 Sender unknown", "set-up"],
  ["DATA", "550 5.7.60 Client does not have permissions to send as this sender", "set-up"],
  ["DATA", "552 5.3.4 Message too big", undefined],
  ["AUTH LOGIN", "535 5.7.139 Basic authentication is disabled", "set-up"],
  ["CONN", "421 4.3.2 Too many connections", "connection"],
])("%s answered %j is the fault of: %s", (command, response, fault) => {
  expect(smtpFault({ command, response, responseCode: Number(response.slice(0, 3)) })).toBe(fault);
});
