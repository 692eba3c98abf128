ALTER TABLE "SetMember" ADD COLUMN "joinsAt" DOUBLE PRECISION;

ALTER TABLE "SetMember" ADD COLUMN "leavesAt" DOUBLE PRECISION;

CREATE TABLE "Proposal" (
    "id" TEXT NOT NULL,
    "stage" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "named" BOOLEAN NOT NULL,
    "title" TEXT NOT NULL,
    "reference" TEXT,
    "effectiveDate" DOUBLE PRECISION,
    "amendsId" TEXT,
    "unfollowed" TEXT NOT NULL DEFAULT '[]',
    "jurisdictions" TEXT,
    "authorIds" TEXT NOT NULL,
    "authorId" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "submitterIds" TEXT NOT NULL DEFAULT '[]',
    "reviewNote" TEXT,
    "reviewComment" TEXT,
    "createdAt" DOUBLE PRECISION NOT NULL,
    "updatedAt" DOUBLE PRECISION NOT NULL,
    "decidedAt" DOUBLE PRECISION,
    "deciderId" TEXT,
    "deciderName" TEXT,
    "firstSequence" INTEGER,
    "lastSequence" INTEGER,
    "emergency" BOOLEAN NOT NULL DEFAULT false,
    "takesEffect" DOUBLE PRECISION,
    "lastDate" DOUBLE PRECISION,
    "calledOffAt" DOUBLE PRECISION,
    "summary" TEXT NOT NULL DEFAULT '[]',
    "parts" TEXT NOT NULL DEFAULT '[]',

    CONSTRAINT "Proposal_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ProposalChange" (
    "proposalId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "subjectId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "change" TEXT NOT NULL,

    CONSTRAINT "ProposalChange_pkey" PRIMARY KEY ("proposalId", "key")
);

CREATE TABLE "ZoneFact" (
    "zoneId" TEXT NOT NULL,
    "proposalId" TEXT,
    "copyOf" TEXT,
    "ruleId" TEXT,

    CONSTRAINT "ZoneFact_pkey" PRIMARY KEY ("zoneId")
);

CREATE TABLE "PolicyFact" (
    "policyId" TEXT NOT NULL,
    "proposalId" TEXT NOT NULL,
    "ruleId" TEXT,

    CONSTRAINT "PolicyFact_pkey" PRIMARY KEY ("policyId")
);

CREATE TABLE "TimeZoneRevision" (
    "ledgerSequence" INTEGER NOT NULL,
    "timestamp" DOUBLE PRECISION NOT NULL,
    "timeZone" TEXT NOT NULL,

    CONSTRAINT "TimeZoneRevision_pkey" PRIMARY KEY ("ledgerSequence")
);

CREATE UNIQUE INDEX "Proposal_lastSequence_key" ON "Proposal"("lastSequence");

CREATE INDEX "Proposal_stage_decidedAt_idx" ON "Proposal"("stage", "decidedAt");

CREATE INDEX "Proposal_decidedAt_idx" ON "Proposal"("decidedAt");

CREATE INDEX "Proposal_amendsId_idx" ON "Proposal"("amendsId");

CREATE INDEX "ProposalChange_subjectId_idx" ON "ProposalChange"("subjectId");

CREATE TRIGGER "TimeZoneRevision_no_change" BEFORE UPDATE OR DELETE OR TRUNCATE ON "TimeZoneRevision"
EXECUTE FUNCTION refuse_change('TimeZoneRevision rows cannot be changed or deleted');

CREATE TRIGGER "PolicyFact_no_change" BEFORE UPDATE OR DELETE OR TRUNCATE ON "PolicyFact"
EXECUTE FUNCTION refuse_change('PolicyFact rows cannot be changed or deleted');

CREATE TRIGGER "ZoneFact_no_change" BEFORE UPDATE OR DELETE ON "ZoneFact"
FOR EACH ROW WHEN (OLD."proposalId" IS NOT NULL)
EXECUTE FUNCTION refuse_change('The facts of a published geography cannot be changed or deleted');

CREATE TRIGGER "ZoneFact_no_truncate" BEFORE TRUNCATE ON "ZoneFact"
EXECUTE FUNCTION refuse_change('The facts of a published geography cannot be changed or deleted');
