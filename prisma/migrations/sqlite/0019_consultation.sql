CREATE TABLE "Consultation" (
    "proposalId" TEXT NOT NULL PRIMARY KEY,
    "linkId" TEXT,
    "sharerReach" TEXT,
    "closesAt" REAL,
    "isListed" BOOLEAN NOT NULL DEFAULT false,
    "invitations" TEXT NOT NULL DEFAULT '{}',
    "lastNumber" INTEGER NOT NULL DEFAULT 0,
    "finalVersion" TEXT
);

CREATE UNIQUE INDEX "Consultation_linkId_key" ON "Consultation"("linkId");

CREATE TABLE "ProposalComment" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "proposalId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "at" REAL NOT NULL,
    "version" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "name" TEXT,
    "email" TEXT,
    "longitude" REAL,
    "latitude" REAL,
    "sender" TEXT NOT NULL,
    "answeredAt" REAL,
    "answeredBy" TEXT,
    "answer" TEXT
);

CREATE UNIQUE INDEX "ProposalComment_proposalId_number_key" ON "ProposalComment"("proposalId", "number");

ALTER TABLE "Delivery" ADD COLUMN "proposalId" TEXT;
