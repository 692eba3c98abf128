CREATE TABLE "ZoneSet" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "createdAt" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "ZoneSet_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SetMember" (
    "setId" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "closures" TEXT NOT NULL DEFAULT '[]',

    CONSTRAINT "SetMember_pkey" PRIMARY KEY ("setId","zoneId")
);
