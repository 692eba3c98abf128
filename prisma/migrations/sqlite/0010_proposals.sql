ALTER TABLE "SetMember" ADD COLUMN "joinsAt" REAL;

ALTER TABLE "SetMember" ADD COLUMN "leavesAt" REAL;

CREATE TABLE "Proposal" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "stage" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "named" BOOLEAN NOT NULL,
    "title" TEXT NOT NULL,
    "reference" TEXT,
    "effectiveDate" REAL,
    "amendsId" TEXT,
    "unfollowed" TEXT NOT NULL DEFAULT '[]',
    "jurisdictions" TEXT,
    "authorIds" TEXT NOT NULL,
    "authorId" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "submitterIds" TEXT NOT NULL DEFAULT '[]',
    "reviewNote" TEXT,
    "reviewComment" TEXT,
    "createdAt" REAL NOT NULL,
    "updatedAt" REAL NOT NULL,
    "decidedAt" REAL,
    "deciderId" TEXT,
    "deciderName" TEXT,
    "firstSequence" INTEGER,
    "lastSequence" INTEGER,
    "emergency" BOOLEAN NOT NULL DEFAULT false,
    "takesEffect" REAL,
    "lastDate" REAL,
    "calledOffAt" REAL,
    "summary" TEXT NOT NULL DEFAULT '[]',
    "parts" TEXT NOT NULL DEFAULT '[]'
);

CREATE TABLE "ProposalChange" (
    "proposalId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "subjectId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "change" TEXT NOT NULL,

    PRIMARY KEY ("proposalId", "key")
);

CREATE TABLE "ZoneFact" (
    "zoneId" TEXT NOT NULL PRIMARY KEY,
    "proposalId" TEXT,
    "copyOf" TEXT,
    "ruleId" TEXT
);

CREATE TABLE "PolicyFact" (
    "policyId" TEXT NOT NULL PRIMARY KEY,
    "proposalId" TEXT NOT NULL,
    "ruleId" TEXT
);

CREATE TABLE "TimeZoneRevision" (
    "ledgerSequence" INTEGER NOT NULL PRIMARY KEY,
    "timestamp" REAL NOT NULL,
    "timeZone" TEXT NOT NULL
);

CREATE UNIQUE INDEX "Proposal_lastSequence_key" ON "Proposal"("lastSequence");

CREATE INDEX "Proposal_stage_decidedAt_idx" ON "Proposal"("stage", "decidedAt");

CREATE INDEX "Proposal_decidedAt_idx" ON "Proposal"("decidedAt");

CREATE INDEX "Proposal_amendsId_idx" ON "Proposal"("amendsId");

CREATE INDEX "ProposalChange_subjectId_idx" ON "ProposalChange"("subjectId");

CREATE TRIGGER "TimeZoneRevision_no_update" BEFORE UPDATE ON "TimeZoneRevision"
BEGIN SELECT RAISE(ABORT, 'TimeZoneRevision rows cannot be changed or deleted'); END;

CREATE TRIGGER "TimeZoneRevision_no_delete" BEFORE DELETE ON "TimeZoneRevision"
BEGIN SELECT RAISE(ABORT, 'TimeZoneRevision rows cannot be changed or deleted'); END;

CREATE TRIGGER "TimeZoneRevision_no_replacing_insert" BEFORE INSERT ON "TimeZoneRevision"
WHEN EXISTS (SELECT 1 FROM "TimeZoneRevision" WHERE "ledgerSequence" = NEW."ledgerSequence")
BEGIN SELECT RAISE(ABORT, 'TimeZoneRevision rows cannot be changed or deleted'); END;

CREATE TRIGGER "PolicyFact_no_update" BEFORE UPDATE ON "PolicyFact"
BEGIN SELECT RAISE(ABORT, 'PolicyFact rows cannot be changed or deleted'); END;

CREATE TRIGGER "PolicyFact_no_delete" BEFORE DELETE ON "PolicyFact"
BEGIN SELECT RAISE(ABORT, 'PolicyFact rows cannot be changed or deleted'); END;

CREATE TRIGGER "PolicyFact_no_replacing_insert" BEFORE INSERT ON "PolicyFact"
WHEN EXISTS (SELECT 1 FROM "PolicyFact" WHERE "policyId" = NEW."policyId")
BEGIN SELECT RAISE(ABORT, 'PolicyFact rows cannot be changed or deleted'); END;

CREATE TRIGGER "ZoneFact_no_update" BEFORE UPDATE ON "ZoneFact" WHEN OLD."proposalId" IS NOT NULL
BEGIN SELECT RAISE(ABORT, 'The facts of a published geography cannot be changed or deleted'); END;

CREATE TRIGGER "ZoneFact_no_delete" BEFORE DELETE ON "ZoneFact" WHEN OLD."proposalId" IS NOT NULL
BEGIN SELECT RAISE(ABORT, 'The facts of a published geography cannot be changed or deleted'); END;

CREATE TRIGGER "ZoneFact_no_replacing_insert" BEFORE INSERT ON "ZoneFact"
WHEN EXISTS (SELECT 1 FROM "ZoneFact" WHERE "zoneId" = NEW."zoneId" AND "proposalId" IS NOT NULL)
BEGIN SELECT RAISE(ABORT, 'The facts of a published geography cannot be changed or deleted'); END;

CREATE TRIGGER "ZoneFact_no_replacing_update" BEFORE UPDATE OF "zoneId" ON "ZoneFact"
WHEN EXISTS (SELECT 1 FROM "ZoneFact" WHERE "zoneId" = NEW."zoneId" AND "proposalId" IS NOT NULL)
BEGIN SELECT RAISE(ABORT, 'The facts of a published geography cannot be changed or deleted'); END;
