CREATE TABLE "StreetLayer" (
    "id" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "name" TEXT NOT NULL,
    "importedAt" DOUBLE PRECISION NOT NULL,
    "lineCount" INTEGER NOT NULL,
    "streetCount" INTEGER NOT NULL,
    "west" DOUBLE PRECISION NOT NULL,
    "south" DOUBLE PRECISION NOT NULL,
    "east" DOUBLE PRECISION NOT NULL,
    "north" DOUBLE PRECISION NOT NULL,
    "names" TEXT NOT NULL,

    CONSTRAINT "StreetLayer_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Street" (
    "layerId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "course" TEXT NOT NULL,

    CONSTRAINT "Street_pkey" PRIMARY KEY ("layerId", "number")
);

CREATE TABLE "StreetPatch" (
    "layerId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "west" DOUBLE PRECISION NOT NULL,
    "south" DOUBLE PRECISION NOT NULL,
    "east" DOUBLE PRECISION NOT NULL,
    "north" DOUBLE PRECISION NOT NULL,
    "vertices" INTEGER NOT NULL,
    "lines" TEXT NOT NULL,

    CONSTRAINT "StreetPatch_pkey" PRIMARY KEY ("layerId", "number")
);
