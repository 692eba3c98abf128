CREATE TABLE "ZoneSet" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "createdAt" REAL NOT NULL
);

CREATE TABLE "SetMember" (
    "setId" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "closures" TEXT NOT NULL DEFAULT '[]',

    PRIMARY KEY ("setId", "zoneId")
);
