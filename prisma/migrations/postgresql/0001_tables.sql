-- CreateTable
CREATE TABLE "Head" (
    "id" INTEGER NOT NULL,
    "createdAt" DOUBLE PRECISION NOT NULL,
    "writes" INTEGER NOT NULL,
    "writtenAt" DOUBLE PRECISION NOT NULL,
    "ledgerSequence" INTEGER NOT NULL,
    "ledgerHash" TEXT NOT NULL,
    "geographiesAt" DOUBLE PRECISION NOT NULL,
    "jurisdictionsAt" DOUBLE PRECISION NOT NULL,
    "policiesAt" DOUBLE PRECISION NOT NULL,
    "settingsAt" DOUBLE PRECISION NOT NULL,
    "secretCheck" TEXT,

    CONSTRAINT "Head_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Setting" (
    "key" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "Setting_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "passwordHash" TEXT,
    "ssoIdentity" TEXT,
    "jurisdictions" TEXT,
    "sessionVersion" INTEGER NOT NULL DEFAULT 1,
    "createdAt" DOUBLE PRECISION NOT NULL,
    "disabledAt" DOUBLE PRECISION,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OneTimeLink" (
    "secretHash" TEXT NOT NULL,
    "purpose" TEXT NOT NULL,
    "userId" TEXT,
    "expiresAt" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "OneTimeLink_pkey" PRIMARY KEY ("secretHash")
);

-- CreateTable
CREATE TABLE "SignInFailure" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "lastAt" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "SignInFailure_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Token" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "providerId" TEXT,
    "jurisdictions" TEXT,
    "createdBy" TEXT NOT NULL,
    "createdAt" DOUBLE PRECISION NOT NULL,
    "expiresAt" DOUBLE PRECISION NOT NULL,
    "revokedAt" DOUBLE PRECISION,
    "lastUsedAt" DOUBLE PRECISION,

    CONSTRAINT "Token_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Geography" (
    "id" TEXT NOT NULL,
    "stage" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "prevIds" TEXT NOT NULL,
    "authorIds" TEXT NOT NULL,
    "reviewNote" TEXT,
    "reviewComment" TEXT,
    "adopted" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" DOUBLE PRECISION NOT NULL,
    "updatedAt" DOUBLE PRECISION NOT NULL,
    "publishedDate" DOUBLE PRECISION,
    "ledgerSequence" INTEGER,
    "description" TEXT,
    "type" TEXT,
    "effectiveDate" DOUBLE PRECISION,
    "retireDate" DOUBLE PRECISION,
    "area" DOUBLE PRECISION NOT NULL,
    "perimeter" DOUBLE PRECISION NOT NULL,
    "vertices" INTEGER NOT NULL,
    "west" DOUBLE PRECISION,
    "south" DOUBLE PRECISION,
    "east" DOUBLE PRECISION,
    "north" DOUBLE PRECISION,
    "shapeHash" TEXT NOT NULL,
    "findings" TEXT NOT NULL DEFAULT '[]',
    "outline" TEXT NOT NULL,
    "shape" TEXT NOT NULL,

    CONSTRAINT "Geography_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Policy" (
    "id" TEXT NOT NULL,
    "stage" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "prevIds" TEXT NOT NULL,
    "authorIds" TEXT NOT NULL,
    "reviewNote" TEXT,
    "reviewComment" TEXT,
    "adopted" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" DOUBLE PRECISION NOT NULL,
    "updatedAt" DOUBLE PRECISION NOT NULL,
    "publishedDate" DOUBLE PRECISION,
    "ledgerSequence" INTEGER,
    "private" BOOLEAN NOT NULL DEFAULT false,
    "salt" TEXT,
    "findings" TEXT NOT NULL DEFAULT '[]',
    "body" TEXT NOT NULL,

    CONSTRAINT "Policy_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Succession" (
    "kind" TEXT NOT NULL,
    "predecessorId" TEXT NOT NULL,
    "successorId" TEXT NOT NULL,

    CONSTRAINT "Succession_pkey" PRIMARY KEY ("kind","predecessorId","successorId")
);

-- CreateTable
CREATE TABLE "Metadata" (
    "kind" TEXT NOT NULL,
    "subjectId" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "Metadata_pkey" PRIMARY KEY ("kind","subjectId")
);

-- CreateTable
CREATE TABLE "JurisdictionRevision" (
    "ledgerSequence" INTEGER NOT NULL,
    "jurisdictionId" TEXT NOT NULL,
    "agencyKey" TEXT NOT NULL,
    "timestamp" DOUBLE PRECISION NOT NULL,
    "deleted" BOOLEAN NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "JurisdictionRevision_pkey" PRIMARY KEY ("ledgerSequence")
);

-- CreateTable
CREATE TABLE "LedgerEntry" (
    "sequence" INTEGER NOT NULL,
    "at" DOUBLE PRECISION NOT NULL,
    "kind" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "subjectId" TEXT,
    "contentHash" TEXT NOT NULL,
    "previousHash" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "LedgerEntry_pkey" PRIMARY KEY ("sequence")
);

-- CreateTable
CREATE TABLE "AuditEvent" (
    "at" DOUBLE PRECISION NOT NULL,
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

    CONSTRAINT "AuditEvent_pkey" PRIMARY KEY ("at","position")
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
