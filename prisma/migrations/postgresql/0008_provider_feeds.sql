CREATE TABLE "ProviderFeed" (
    "providerId" TEXT NOT NULL,
    "host" TEXT,
    "headerName" TEXT,
    "sealed" TEXT,
    "choices" TEXT NOT NULL DEFAULT '{}',
    "leasedAt" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "triedAt" DOUBLE PRECISION,
    "problem" TEXT,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "totals" TEXT,
    "known" TEXT NOT NULL DEFAULT '[]',
    "comparison" TEXT,

    CONSTRAINT "ProviderFeed_pkey" PRIMARY KEY ("providerId")
);
