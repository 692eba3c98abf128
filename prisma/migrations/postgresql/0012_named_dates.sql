CREATE TABLE "NamedDates" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "createdAt" DOUBLE PRECISION NOT NULL,
    "days" TEXT NOT NULL,

    CONSTRAINT "NamedDates_pkey" PRIMARY KEY ("id")
);
