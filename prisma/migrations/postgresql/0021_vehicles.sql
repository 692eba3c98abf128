CREATE TABLE "VehicleSetting" (
    "id" INTEGER NOT NULL,
    "pollSeconds" INTEGER NOT NULL,
    "toleranceMetres" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "VehicleSetting_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "VehicleFeed" (
    "providerId" TEXT NOT NULL,
    "source" TEXT NOT NULL DEFAULT 'off',
    "triedAt" DOUBLE PRECISION,
    "notBefore" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "ttlSeconds" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "problem" TEXT,
    "firstReadAt" DOUBLE PRECISION,
    "readAt" DOUBLE PRECISION,
    "bays" TEXT NOT NULL DEFAULT '{}',
    "sampleFile" TEXT,
    "reading" TEXT,

    CONSTRAINT "VehicleFeed_pkey" PRIMARY KEY ("providerId")
);

CREATE TABLE "VehicleDay" (
    "day" TEXT NOT NULL,
    "providerId" TEXT NOT NULL,
    "counts" TEXT NOT NULL,

    CONSTRAINT "VehicleDay_pkey" PRIMARY KEY ("day", "providerId")
);
