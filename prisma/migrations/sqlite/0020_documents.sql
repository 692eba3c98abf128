CREATE TABLE "ProposalDocument" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "proposalId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "url" TEXT,
    "size" INTEGER,
    "hash" TEXT
);

CREATE INDEX "ProposalDocument_proposalId_idx" ON "ProposalDocument"("proposalId");

CREATE TABLE "DocumentPart" (
    "documentId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "content" TEXT NOT NULL,

    PRIMARY KEY ("documentId", "number")
);

CREATE TABLE "Logo" (
    "hash" TEXT NOT NULL PRIMARY KEY,
    "mediaType" TEXT NOT NULL,
    "content" TEXT NOT NULL
);

CREATE TRIGGER "ProposalDocument_no_update" BEFORE UPDATE ON "ProposalDocument"
WHEN EXISTS (SELECT 1 FROM "Proposal" WHERE "id" = OLD."proposalId" AND "stage" = 'published')
BEGIN SELECT RAISE(ABORT, 'A published decision''s documents cannot be changed or deleted'); END;

CREATE TRIGGER "ProposalDocument_no_delete" BEFORE DELETE ON "ProposalDocument"
WHEN EXISTS (SELECT 1 FROM "Proposal" WHERE "id" = OLD."proposalId" AND "stage" = 'published')
BEGIN SELECT RAISE(ABORT, 'A published decision''s documents cannot be changed or deleted'); END;

CREATE TRIGGER "ProposalDocument_no_replacing_insert" BEFORE INSERT ON "ProposalDocument"
WHEN EXISTS (SELECT 1 FROM "ProposalDocument" WHERE "id" = NEW."id")
BEGIN SELECT RAISE(ABORT, 'A published decision''s documents cannot be changed or deleted'); END;

CREATE TRIGGER "DocumentPart_no_update" BEFORE UPDATE ON "DocumentPart"
WHEN EXISTS (
  SELECT 1 FROM "ProposalDocument" JOIN "Proposal" ON "Proposal"."id" = "proposalId"
  WHERE "ProposalDocument"."id" = OLD."documentId" AND "stage" = 'published'
)
BEGIN SELECT RAISE(ABORT, 'A published decision''s documents cannot be changed or deleted'); END;

CREATE TRIGGER "DocumentPart_no_delete" BEFORE DELETE ON "DocumentPart"
WHEN EXISTS (
  SELECT 1 FROM "ProposalDocument" JOIN "Proposal" ON "Proposal"."id" = "proposalId"
  WHERE "ProposalDocument"."id" = OLD."documentId" AND "stage" = 'published'
)
BEGIN SELECT RAISE(ABORT, 'A published decision''s documents cannot be changed or deleted'); END;

CREATE TRIGGER "DocumentPart_no_replacing_insert" BEFORE INSERT ON "DocumentPart"
WHEN EXISTS (SELECT 1 FROM "DocumentPart" WHERE "documentId" = NEW."documentId" AND "number" = NEW."number")
BEGIN SELECT RAISE(ABORT, 'A published decision''s documents cannot be changed or deleted'); END;
