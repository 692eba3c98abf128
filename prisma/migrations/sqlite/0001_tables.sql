-- CreateTable
CREATE TABLE "Head" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "createdAt" REAL NOT NULL,
    "writes" INTEGER NOT NULL,
    "writtenAt" REAL NOT NULL,
    "ledgerSequence" INTEGER NOT NULL,
    "ledgerHash" TEXT NOT NULL,
    "geographiesAt" REAL NOT NULL,
    "jurisdictionsAt" REAL NOT NULL,
    "policiesAt" REAL NOT NULL,
    "settingsAt" REAL NOT NULL,
    "secretCheck" TEXT
);

-- CreateTable
CREATE TABLE "Setting" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "value" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "passwordHash" TEXT,
    "ssoIdentity" TEXT,
    "jurisdictions" TEXT,
    "sessionVersion" INTEGER NOT NULL DEFAULT 1,
    "createdAt" REAL NOT NULL,
    "disabledAt" REAL
);

-- CreateTable
CREATE TABLE "OneTimeLink" (
    "secretHash" TEXT NOT NULL PRIMARY KEY,
    "purpose" TEXT NOT NULL,
    "userId" TEXT,
    "expiresAt" REAL NOT NULL
);

-- CreateTable
CREATE TABLE "SignInFailure" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "count" INTEGER NOT NULL,
    "lastAt" REAL NOT NULL
);

-- CreateTable
CREATE TABLE "Token" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "providerId" TEXT,
    "jurisdictions" TEXT,
    "createdBy" TEXT NOT NULL,
    "createdAt" REAL NOT NULL,
    "expiresAt" REAL NOT NULL,
    "revokedAt" REAL,
    "lastUsedAt" REAL
);

-- CreateTable
CREATE TABLE "Geography" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "stage" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "prevIds" TEXT NOT NULL,
    "authorIds" TEXT NOT NULL,
    "reviewNote" TEXT,
    "reviewComment" TEXT,
    "adopted" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" REAL NOT NULL,
    "updatedAt" REAL NOT NULL,
    "publishedDate" REAL,
    "ledgerSequence" INTEGER,
    "description" TEXT,
    "type" TEXT,
    "effectiveDate" REAL,
    "retireDate" REAL,
    "area" REAL NOT NULL,
    "perimeter" REAL NOT NULL,
    "vertices" INTEGER NOT NULL,
    "west" REAL,
    "south" REAL,
    "east" REAL,
    "north" REAL,
    "shapeHash" TEXT NOT NULL,
    "findings" TEXT NOT NULL DEFAULT '[]',
    "outline" TEXT NOT NULL,
    "shape" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Policy" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "stage" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "prevIds" TEXT NOT NULL,
    "authorIds" TEXT NOT NULL,
    "reviewNote" TEXT,
    "reviewComment" TEXT,
    "adopted" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" REAL NOT NULL,
    "updatedAt" REAL NOT NULL,
    "publishedDate" REAL,
    "ledgerSequence" INTEGER,
    "private" BOOLEAN NOT NULL DEFAULT false,
    "salt" TEXT,
    "findings" TEXT NOT NULL DEFAULT '[]',
    "body" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Succession" (
    "kind" TEXT NOT NULL,
    "predecessorId" TEXT NOT NULL,
    "successorId" TEXT NOT NULL,

    PRIMARY KEY ("kind", "predecessorId", "successorId")
);

-- CreateTable
CREATE TABLE "Metadata" (
    "kind" TEXT NOT NULL,
    "subjectId" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    PRIMARY KEY ("kind", "subjectId")
);

-- CreateTable
CREATE TABLE "JurisdictionRevision" (
    "ledgerSequence" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "jurisdictionId" TEXT NOT NULL,
    "agencyKey" TEXT NOT NULL,
    "timestamp" REAL NOT NULL,
    "deleted" BOOLEAN NOT NULL,
    "body" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "LedgerEntry" (
    "sequence" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "at" REAL NOT NULL,
    "kind" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "subjectId" TEXT,
    "contentHash" TEXT NOT NULL,
    "previousHash" TEXT NOT NULL,
    "hash" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "AuditEvent" (
    "at" REAL NOT NULL,
    "position" INTEGER NOT NULL,
    "actorKind" TEXT NOT NULL,
    "actorId" TEXT NOT NULL,
    "actorName" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "subjectKind" TEXT NOT NULL,
    "subjectId" TEXT NOT NULL,
    "subjectName" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "detail" TEXT NOT NULL,

    PRIMARY KEY ("at", "position")
);

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE UNIQUE INDEX "Geography_ledgerSequence_key" ON "Geography"("ledgerSequence");

-- CreateIndex
CREATE INDEX "Geography_stage_idx" ON "Geography"("stage");

-- CreateIndex
CREATE UNIQUE INDEX "Policy_ledgerSequence_key" ON "Policy"("ledgerSequence");

-- CreateIndex
CREATE INDEX "Policy_stage_idx" ON "Policy"("stage");

-- CreateIndex
CREATE UNIQUE INDEX "JurisdictionRevision_jurisdictionId_timestamp_key" ON "JurisdictionRevision"("jurisdictionId", "timestamp");

-- CreateIndex
CREATE INDEX "LedgerEntry_kind_subjectId_idx" ON "LedgerEntry"("kind", "subjectId");

-- CreateIndex
CREATE INDEX "LedgerEntry_at_idx" ON "LedgerEntry"("at");

-- CreateIndex
CREATE INDEX "AuditEvent_subjectKind_subjectId_idx" ON "AuditEvent"("subjectKind", "subjectId");
