CREATE TABLE "Outbox" (
    "at" REAL NOT NULL PRIMARY KEY,
    "restored" BOOLEAN NOT NULL DEFAULT false
);

CREATE TABLE "ProviderContact" (
    "providerId" TEXT NOT NULL,
    "email" TEXT NOT NULL,

    PRIMARY KEY ("providerId", "email")
);

CREATE TABLE "Webhook" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "providerId" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "createdAt" REAL NOT NULL
);

CREATE TABLE "Notice" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "providerId" TEXT NOT NULL,
    "at" REAL NOT NULL,
    "sequence" INTEGER NOT NULL,
    "jurisdictions" TEXT,
    "kind" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "emergency" BOOLEAN NOT NULL,
    "deliveredAt" REAL,
    "fetchedAt" REAL,
    "acknowledgedAt" REAL,
    "acknowledgedBy" TEXT,
    "content" TEXT NOT NULL
);

CREATE TABLE "NoticeComment" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "noticeId" TEXT NOT NULL,
    "at" REAL NOT NULL,
    "author" TEXT NOT NULL,
    "text" TEXT NOT NULL
);

CREATE TABLE "PolicyFetch" (
    "providerId" TEXT NOT NULL,
    "policyId" TEXT NOT NULL,
    "at" REAL NOT NULL,
    "tokenName" TEXT NOT NULL,
    "path" TEXT NOT NULL,

    PRIMARY KEY ("providerId", "policyId")
);

CREATE TABLE "Delivery" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "channel" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "noticeId" TEXT,
    "userId" TEXT,
    "subject" TEXT NOT NULL,
    "text" TEXT,
    "state" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "createdAt" REAL NOT NULL,
    "dueAt" REAL NOT NULL,
    "giveUpAt" REAL NOT NULL,
    "triedAt" REAL,
    "problem" TEXT
);

ALTER TABLE "User" ADD COLUMN "mutedMail" TEXT NOT NULL DEFAULT '[]';

CREATE INDEX "Notice_at_idx" ON "Notice"("at");

CREATE UNIQUE INDEX "Notice_providerId_sequence_key" ON "Notice"("providerId", "sequence");

CREATE INDEX "NoticeComment_noticeId_idx" ON "NoticeComment"("noticeId");

CREATE INDEX "Delivery_state_dueAt_idx" ON "Delivery"("state", "dueAt");

CREATE INDEX "Delivery_noticeId_idx" ON "Delivery"("noticeId");

CREATE INDEX "Delivery_userId_idx" ON "Delivery"("userId");

CREATE INDEX "Delivery_createdAt_idx" ON "Delivery"("createdAt");
