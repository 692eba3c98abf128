CREATE TABLE "ProviderFeed" (
    "providerId" TEXT NOT NULL PRIMARY KEY,
    "host" TEXT,
    "headerName" TEXT,
    "sealed" TEXT,
    "choices" TEXT NOT NULL DEFAULT '{}',
    "leasedAt" REAL NOT NULL DEFAULT 0,
    "triedAt" REAL,
    "problem" TEXT,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "totals" TEXT,
    "known" TEXT NOT NULL DEFAULT '[]',
    "comparison" TEXT
);
