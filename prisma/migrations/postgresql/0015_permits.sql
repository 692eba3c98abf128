-- lib/db/guess-permits.ts fills these from the setting "providers" and the audit trail.
CREATE TABLE "Provider" (
    "id" TEXT NOT NULL,
    "localId" TEXT,
    "name" TEXT NOT NULL,
    "permitNumber" TEXT,
    "startsAt" DOUBLE PRECISION,
    "endsAt" DOUBLE PRECISION,
    "isClosed" BOOLEAN NOT NULL DEFAULT false,
    "jurisdictions" TEXT,
    "term" INTEGER NOT NULL DEFAULT 1,
    "earlierPermits" TEXT NOT NULL DEFAULT '[]',
    "position" INTEGER NOT NULL,
    "joinedSequence" INTEGER NOT NULL DEFAULT 0,
    "welcomeId" TEXT,
    "endingId" TEXT,

    CONSTRAINT "Provider_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Provider_localId_key" ON "Provider"("localId");

ALTER TABLE "Token" ADD COLUMN "issuedBy" TEXT;
ALTER TABLE "ProviderContact" ADD COLUMN "issuedBy" TEXT;
ALTER TABLE "ProviderContact" ADD COLUMN "issuerReach" TEXT;
ALTER TABLE "Webhook" ADD COLUMN "issuedBy" TEXT;
ALTER TABLE "Webhook" ADD COLUMN "issuerReach" TEXT;
ALTER TABLE "PolicyFetch" ADD COLUMN "issuedBy" TEXT;
ALTER TABLE "Notice" ADD COLUMN "fetchedWith" TEXT;
ALTER TABLE "Notice" ADD COLUMN "fetchIssuer" TEXT;
ALTER TABLE "Notice" ADD COLUMN "acknowledgedWith" TEXT;
ALTER TABLE "Notice" ADD COLUMN "acknowledgementIssuer" TEXT;
ALTER TABLE "Notice" ADD COLUMN "term" INTEGER NOT NULL DEFAULT 1;

-- A welcome has the sequence of the last publication before it, which may have a notice too.
DROP INDEX "Notice_providerId_sequence_key";
CREATE INDEX "Notice_providerId_sequence_idx" ON "Notice"("providerId", "sequence");
