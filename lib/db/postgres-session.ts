import { inSchema, openPostgres } from "./postgres-connection";
import { BATCH_BYTES, type Column, columnsOf, names, quote, type Session, selectAll, type Value } from "./session";

export async function postgresSession(connectionString: string): Promise<Session> {
  const { client, enterSchema } = await openPostgres(connectionString);
  const send = <Result>(statement: () => Promise<Result>): Promise<Result> => {
    const isOutsideTransaction = client.getTransactionStatus() === "I";
    return enterSchema && isOutsideTransaction ? inSchema(client, enterSchema, statement) : statement();
  };
  const run: Session["run"] = async (script) => void (await send(() => client.query(script)));
  const query: Session["query"] = async (sql, values = []) => {
    let count = 0;
    const text = sql.replaceAll("?", () => `$${++count}`);
    return (await send(() => client.query({ text, values, rowMode: "array" }))).rows;
  };
  // A migration, backup or restore may rightly take longer than a timeout that was set for the role.
  const begin = async (mode: string): Promise<void> =>
    void (await client.query(`BEGIN ISOLATION LEVEL ${mode}; SET LOCAL statement_timeout = 0; ${enterSchema ?? ""}`));
  return {
    async lock() {
      await begin("READ COMMITTED");
      await run("SELECT pg_advisory_xact_lock(hashtext('zonebook migrate'))");
    },
    snapshot: () => begin("REPEATABLE READ READ ONLY"),
    run,
    query,
    tables: async () => names(await query("SELECT tablename FROM pg_tables WHERE schemaname = current_schema()")),
    columns: async (table) =>
      columnsOf(
        await query(
          `SELECT attname, atttypid = 'boolean'::regtype, atttypid = 'text'::regtype, attnum = ANY (indkey)
           FROM pg_attribute LEFT JOIN pg_index ON indrelid = attrelid AND indisprimary
           WHERE attrelid = quote_ident(?)::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
          [table],
        ),
      ),
    scan: (table, columns) => scanPostgres(query, table, columns),
    close: () => client.end(),
  };
}

/** One zone can be tens of megabytes, so a second cursor runs ahead to say how many rows make a modest fetch. */
async function* scanPostgres(query: Session["query"], table: string, columns: Column[]): AsyncGenerator<Value[]> {
  const lengths = columns.filter(({ isText }) => isText).map(({ name }) => `coalesce(octet_length(${quote(name)}), 0)`);
  await query(`DECLARE sizes CURSOR FOR ${selectAll(table, columns, [0, ...lengths].join(" + "))}`);
  await query(`DECLARE contents CURSOR FOR ${selectAll(table, columns)}`);
  for (
    let sizes = await query("FETCH 1000 FROM sizes");
    sizes.length > 0;
    sizes = await query("FETCH 1000 FROM sizes")
  ) {
    let count = 0;
    let bytes = 0;
    for (const [index, [size]] of sizes.entries()) {
      count += 1;
      bytes += Number(size);
      if (bytes < BATCH_BYTES && index < sizes.length - 1) continue;
      yield* await query(`FETCH ${count} FROM contents`);
      count = 0;
      bytes = 0;
    }
  }
  await query("CLOSE ALL");
}
