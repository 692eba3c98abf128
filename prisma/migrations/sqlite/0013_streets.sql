CREATE TABLE "StreetLayer" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "jurisdictionKey" TEXT,
    "name" TEXT NOT NULL,
    "importedAt" REAL NOT NULL,
    "lineCount" INTEGER NOT NULL,
    "streetCount" INTEGER NOT NULL,
    "west" REAL NOT NULL,
    "south" REAL NOT NULL,
    "east" REAL NOT NULL,
    "north" REAL NOT NULL,
    "names" TEXT NOT NULL
);

CREATE TABLE "Street" (
    "layerId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "course" TEXT NOT NULL,

    PRIMARY KEY ("layerId", "number")
);

CREATE TABLE "StreetPatch" (
    "layerId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "west" REAL NOT NULL,
    "south" REAL NOT NULL,
    "east" REAL NOT NULL,
    "north" REAL NOT NULL,
    "vertices" INTEGER NOT NULL,
    "lines" TEXT NOT NULL,

    PRIMARY KEY ("layerId", "number")
);
