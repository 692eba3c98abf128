ALTER TABLE "Policy" ADD COLUMN "timeline" TEXT;

-- A policy that was reissued for a zone's change continues its predecessor, and only the audit trail says so.
UPDATE "Policy" SET "timeline" = '{"reissued":true}' WHERE "stage" = 'published' AND "id" IN (
  SELECT "subjectId" FROM "AuditEvent"
  WHERE "subjectKind" = 'policy' AND "action" = 'publish' AND "detail" LIKE '%,"reissueOf":"%'
);

CREATE TRIGGER "Policy_no_timeline_update" BEFORE UPDATE OF "timeline" ON "Policy" WHEN OLD."stage" = 'published'
BEGIN SELECT RAISE(ABORT, 'A published policy cannot be changed or deleted'); END;

CREATE TABLE "ChangeRequest" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "stage" TEXT NOT NULL,
    "subjectId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "jurisdictionKey" TEXT,
    "wish" TEXT NOT NULL,
    "authorId" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "reviewNote" TEXT,
    "reviewComment" TEXT,
    "createdAt" REAL NOT NULL
);
