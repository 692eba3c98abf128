CREATE TABLE "Consultation" (
    "proposalId" TEXT NOT NULL,
    "linkId" TEXT,
    "sharerReach" TEXT,
    "closesAt" DOUBLE PRECISION,
    "isListed" BOOLEAN NOT NULL DEFAULT false,
    "invitations" TEXT NOT NULL DEFAULT '{}',
    "lastNumber" INTEGER NOT NULL DEFAULT 0,
    "finalVersion" TEXT,

    CONSTRAINT "Consultation_pkey" PRIMARY KEY ("proposalId")
);

CREATE UNIQUE INDEX "Consultation_linkId_key" ON "Consultation"("linkId");

CREATE TABLE "ProposalComment" (
    "id" TEXT NOT NULL,
    "proposalId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "at" DOUBLE PRECISION NOT NULL,
    "version" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "name" TEXT,
    "email" TEXT,
    "longitude" DOUBLE PRECISION,
    "latitude" DOUBLE PRECISION,
    "sender" TEXT NOT NULL,
    "answeredAt" DOUBLE PRECISION,
    "answeredBy" TEXT,
    "answer" TEXT,

    CONSTRAINT "ProposalComment_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "ProposalComment_proposalId_number_key" ON "ProposalComment"("proposalId", "number");

ALTER TABLE "Delivery" ADD COLUMN "proposalId" TEXT;
