import { copyFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { testEnvironment, testFolder, testServer } from "@/testing/temporary";
import { adminOf, published } from "./city";
import { freePort, hasCompose, hasPostgres, run, startPostgres } from "./programs";

/** The services as Compose itself reads them beside this `.env`. That needs no Docker engine. */
async function servicesWith(...lines) {
  const folder = testFolder();
  copyFileSync("compose.yaml", path.join(folder, "compose.yaml"));
  writeFileSync(path.join(folder, ".env"), lines.join("\n"));
  const options = { cwd: folder, env: { PATH: process.env.PATH, HOME: folder } };
  return JSON.parse((await run("docker-compose", ["config", "--format", "json"], options)).stdout).services;
}

describe.skipIf(!hasCompose)("compose.yaml", () => {
  test("asks for the database's password by name", async () => {
    await expect(servicesWith()).rejects.toThrow("Set POSTGRES_PASSWORD in .env");
  });

  test("keeps a DATABASE_URL from .env", async () => {
    const address = "postgresql://zones@db.example.gov/zones?sslmode=verify-full";
    const { zonebook } = await servicesWith("POSTGRES_PASSWORD=secret", `DATABASE_URL=${address}`);
    expect(zonebook.environment.DATABASE_URL).toBe(address);
  });

  test.skipIf(!hasPostgres)("gives settings with which the server signs in to PostgreSQL and takes PORT", async () => {
    const port = await freePort();
    const { zonebook, postgres } = await servicesWith("POSTGRES_PASSWORD=p@ss/w:rd%20?", `PORT=${port}`);
    expect(zonebook.ports).toMatchObject([{ host_ip: "127.0.0.1", published: String(port), target: port }]);

    // As the PostgreSQL image does with these two settings.
    const { POSTGRES_USER: user, POSTGRES_PASSWORD: password } = postgres.environment;
    const database = await startPostgres({ user, password });
    onTestFinished(database.remove);
    const psql = (address, sql) =>
      run("psql", [address, "-Atc", sql], { env: { ...process.env, PGPASSWORD: password } });
    await psql(database.url, `CREATE DATABASE ${user}`);

    const env = await testEnvironment(null);
    const DATABASE_URL = zonebook.environment.DATABASE_URL.replace("@postgres/", `@127.0.0.1:${database.port}/`);
    expect(new URL(DATABASE_URL).hostname).toBe("127.0.0.1");
    const server = await testServer({ ...env, ...zonebook.environment, DATABASE_URL }, []);
    expect(new URL(server.url).port).toBe(String(port));
    await published(await adminOf(server));
    expect((await psql(DATABASE_URL, 'SELECT name FROM "Geography"')).stdout).toBe("Old Town\n");
  });
});
