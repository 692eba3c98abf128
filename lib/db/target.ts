export type DatabaseTarget = { engine: "sqlite"; file: string } | { engine: "postgresql"; url: string };
