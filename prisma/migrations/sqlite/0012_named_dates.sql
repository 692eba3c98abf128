CREATE TABLE "NamedDates" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "createdAt" REAL NOT NULL,
    "days" TEXT NOT NULL
);
