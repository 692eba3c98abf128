CREATE TABLE "VehicleSetting" (
    "id" INTEGER NOT NULL PRIMARY KEY,
    "pollSeconds" INTEGER NOT NULL,
    "toleranceMetres" REAL NOT NULL
);

CREATE TABLE "VehicleFeed" (
    "providerId" TEXT NOT NULL PRIMARY KEY,
    "source" TEXT NOT NULL DEFAULT 'off',
    "triedAt" REAL,
    "notBefore" REAL NOT NULL DEFAULT 0,
    "ttlSeconds" REAL NOT NULL DEFAULT 0,
    "problem" TEXT,
    "firstReadAt" REAL,
    "readAt" REAL,
    "bays" TEXT NOT NULL DEFAULT '{}',
    "sampleFile" TEXT,
    "reading" TEXT
);

CREATE TABLE "VehicleDay" (
    "day" TEXT NOT NULL,
    "providerId" TEXT NOT NULL,
    "counts" TEXT NOT NULL,

    PRIMARY KEY ("day", "providerId")
);
