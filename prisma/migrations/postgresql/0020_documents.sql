CREATE TABLE "ProposalDocument" (
    "id" TEXT NOT NULL,
    "proposalId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "url" TEXT,
    "size" INTEGER,
    "hash" TEXT,

    CONSTRAINT "ProposalDocument_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "ProposalDocument_proposalId_idx" ON "ProposalDocument"("proposalId");

CREATE TABLE "DocumentPart" (
    "documentId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "content" TEXT NOT NULL,

    CONSTRAINT "DocumentPart_pkey" PRIMARY KEY ("documentId", "number")
);

CREATE TABLE "Logo" (
    "hash" TEXT NOT NULL,
    "mediaType" TEXT NOT NULL,
    "content" TEXT NOT NULL,

    CONSTRAINT "Logo_pkey" PRIMARY KEY ("hash")
);

CREATE FUNCTION keep_published_document() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT 1 FROM "Proposal" WHERE "id" = OLD."proposalId" AND "stage" = 'published') THEN
    RAISE EXCEPTION 'A published decision''s documents cannot be changed or deleted';
  END IF;
  RETURN coalesce(NEW, OLD);
END $$;

CREATE TRIGGER "ProposalDocument_no_change" BEFORE UPDATE OR DELETE ON "ProposalDocument"
FOR EACH ROW EXECUTE FUNCTION keep_published_document();

CREATE TRIGGER "ProposalDocument_no_truncate" BEFORE TRUNCATE ON "ProposalDocument"
EXECUTE FUNCTION refuse_change('A published decision''s documents cannot be changed or deleted');

CREATE FUNCTION keep_published_part() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (
    SELECT 1 FROM "ProposalDocument" JOIN "Proposal" ON "Proposal"."id" = "proposalId"
    WHERE "ProposalDocument"."id" = OLD."documentId" AND "stage" = 'published'
  ) THEN
    RAISE EXCEPTION 'A published decision''s documents cannot be changed or deleted';
  END IF;
  RETURN coalesce(NEW, OLD);
END $$;

CREATE TRIGGER "DocumentPart_no_change" BEFORE UPDATE OR DELETE ON "DocumentPart"
FOR EACH ROW EXECUTE FUNCTION keep_published_part();

CREATE TRIGGER "DocumentPart_no_truncate" BEFORE TRUNCATE ON "DocumentPart"
EXECUTE FUNCTION refuse_change('A published decision''s documents cannot be changed or deleted');
