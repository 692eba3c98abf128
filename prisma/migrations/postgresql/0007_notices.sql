ALTER TABLE "User" ADD COLUMN     "mutedMail" TEXT NOT NULL DEFAULT '[]';

CREATE TABLE "Outbox" (
    "at" DOUBLE PRECISION NOT NULL,
    "restored" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Outbox_pkey" PRIMARY KEY ("at")
);

CREATE TABLE "ProviderContact" (
    "providerId" TEXT NOT NULL,
    "email" TEXT NOT NULL,

    CONSTRAINT "ProviderContact_pkey" PRIMARY KEY ("providerId","email")
);

CREATE TABLE "Webhook" (
    "id" TEXT NOT NULL,
    "providerId" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "createdAt" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "Webhook_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Notice" (
    "id" TEXT NOT NULL,
    "providerId" TEXT NOT NULL,
    "at" DOUBLE PRECISION NOT NULL,
    "sequence" INTEGER NOT NULL,
    "jurisdictions" TEXT,
    "kind" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "emergency" BOOLEAN NOT NULL,
    "deliveredAt" DOUBLE PRECISION,
    "fetchedAt" DOUBLE PRECISION,
    "acknowledgedAt" DOUBLE PRECISION,
    "acknowledgedBy" TEXT,
    "content" TEXT NOT NULL,

    CONSTRAINT "Notice_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "NoticeComment" (
    "id" TEXT NOT NULL,
    "noticeId" TEXT NOT NULL,
    "at" DOUBLE PRECISION NOT NULL,
    "author" TEXT NOT NULL,
    "text" TEXT NOT NULL,

    CONSTRAINT "NoticeComment_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "PolicyFetch" (
    "providerId" TEXT NOT NULL,
    "policyId" TEXT NOT NULL,
    "at" DOUBLE PRECISION NOT NULL,
    "tokenName" TEXT NOT NULL,
    "path" TEXT NOT NULL,

    CONSTRAINT "PolicyFetch_pkey" PRIMARY KEY ("providerId","policyId")
);

CREATE TABLE "Delivery" (
    "id" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "noticeId" TEXT,
    "userId" TEXT,
    "subject" TEXT NOT NULL,
    "text" TEXT,
    "state" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "createdAt" DOUBLE PRECISION NOT NULL,
    "dueAt" DOUBLE PRECISION NOT NULL,
    "giveUpAt" DOUBLE PRECISION NOT NULL,
    "triedAt" DOUBLE PRECISION,
    "problem" TEXT,

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Notice_at_idx" ON "Notice"("at");

CREATE UNIQUE INDEX "Notice_providerId_sequence_key" ON "Notice"("providerId", "sequence");

CREATE INDEX "NoticeComment_noticeId_idx" ON "NoticeComment"("noticeId");

CREATE INDEX "Delivery_state_dueAt_idx" ON "Delivery"("state", "dueAt");

CREATE INDEX "Delivery_noticeId_idx" ON "Delivery"("noticeId");

CREATE INDEX "Delivery_userId_idx" ON "Delivery"("userId");

CREATE INDEX "Delivery_createdAt_idx" ON "Delivery"("createdAt");
