// Prints the SQL that the database in DATABASE_URL (by default the data folder's) needs to match the models.
import { schemaDiff } from "./schema-diff.js";

const url = process.env.DATABASE_URL ?? `file:${process.env.ZONEBOOK_DATA_DIR ?? "data"}/zonebook.db`;
process.stdout.write(
  await schemaDiff(url.startsWith("file:") ? { engine: "sqlite", file: url } : { engine: "postgresql", url }),
);
