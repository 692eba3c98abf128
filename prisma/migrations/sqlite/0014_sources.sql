CREATE TABLE "Source" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "address" TEXT,
    "choices" TEXT NOT NULL,
    "rules" TEXT,
    "revision" INTEGER NOT NULL,
    "createdAt" REAL NOT NULL,
    "readAt" REAL NOT NULL,
    "zoneCount" INTEGER NOT NULL,
    "fingerprint" TEXT NOT NULL DEFAULT '',
    "marks" TEXT NOT NULL DEFAULT '[]',
    "proposalId" TEXT,
    "ownsProposal" BOOLEAN NOT NULL DEFAULT false,
    "removalKeys" TEXT NOT NULL DEFAULT '[]',
    "warning" TEXT
);

CREATE TABLE "SourceLink" (
    "zoneId" TEXT NOT NULL PRIMARY KEY,
    "sourceId" TEXT NOT NULL,
    "featureId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "shapeHash" TEXT NOT NULL,
    "attributes" TEXT NOT NULL,
    "isGone" BOOLEAN NOT NULL DEFAULT false,
    "plannedEnd" REAL
);

CREATE TABLE "SourceRule" (
    "subjectId" TEXT NOT NULL PRIMARY KEY,
    "kind" TEXT NOT NULL,
    "sourceId" TEXT NOT NULL,
    "statement" TEXT NOT NULL
);

CREATE INDEX "Source_proposalId_idx" ON "Source"("proposalId");

CREATE INDEX "SourceRule_sourceId_idx" ON "SourceRule"("sourceId");
