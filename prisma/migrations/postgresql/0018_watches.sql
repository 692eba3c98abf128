CREATE TABLE "SourceWatch" (
    "sourceId" TEXT NOT NULL,
    "every" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "dueAt" DOUBLE PRECISION NOT NULL,
    "isLeased" BOOLEAN NOT NULL DEFAULT false,
    "triedAt" DOUBLE PRECISION,
    "problem" TEXT,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "summary" TEXT,

    CONSTRAINT "SourceWatch_pkey" PRIMARY KEY ("sourceId")
);
