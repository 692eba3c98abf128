CREATE TABLE "SourceWatch" (
    "sourceId" TEXT NOT NULL PRIMARY KEY,
    "every" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "dueAt" REAL NOT NULL,
    "isLeased" BOOLEAN NOT NULL DEFAULT false,
    "triedAt" REAL,
    "problem" TEXT,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "summary" TEXT
);
