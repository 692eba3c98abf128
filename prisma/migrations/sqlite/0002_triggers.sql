-- Published rows and the records of the past cannot be changed, whatever sends the SQL.
-- REPLACE deletes a row without firing delete triggers, so inserts and updates that would collide are refused too.
-- A migration that rebuilds one of these tables drops its triggers and must create them again.

CREATE TRIGGER "Geography_no_update" BEFORE UPDATE OF
  "id", "stage", "revision", "name", "prevIds", "authorIds", "reviewNote", "reviewComment", "adopted", "createdAt",
  "updatedAt", "publishedDate", "ledgerSequence", "description", "type", "effectiveDate", "area", "perimeter",
  "vertices", "west", "south", "east", "north", "shapeHash", "findings", "outline", "shape"
ON "Geography" WHEN OLD."stage" = 'published'
BEGIN SELECT RAISE(ABORT, 'A published geography cannot be changed or deleted'); END;

CREATE TRIGGER "Geography_no_delete" BEFORE DELETE ON "Geography" WHEN OLD."stage" = 'published'
BEGIN SELECT RAISE(ABORT, 'A published geography cannot be changed or deleted'); END;

CREATE TRIGGER "Geography_no_replacing_insert" BEFORE INSERT ON "Geography"
WHEN EXISTS (SELECT 1 FROM "Geography" WHERE "id" = NEW."id" AND "stage" = 'published')
  OR EXISTS (SELECT 1 FROM "Geography" WHERE "ledgerSequence" = NEW."ledgerSequence")
BEGIN SELECT RAISE(ABORT, 'A published geography cannot be changed or deleted'); END;

CREATE TRIGGER "Geography_no_replacing_update" BEFORE UPDATE OF "id", "ledgerSequence" ON "Geography"
WHEN EXISTS (SELECT 1 FROM "Geography" WHERE "id" = NEW."id" AND "stage" = 'published')
  OR EXISTS (SELECT 1 FROM "Geography" WHERE "ledgerSequence" = NEW."ledgerSequence")
BEGIN SELECT RAISE(ABORT, 'A published geography cannot be changed or deleted'); END;

CREATE TRIGGER "Policy_no_update" BEFORE UPDATE OF
  "id", "stage", "revision", "name", "prevIds", "authorIds", "reviewNote", "reviewComment", "adopted", "createdAt",
  "updatedAt", "publishedDate", "ledgerSequence", "jurisdictionKey", "private", "salt", "findings", "body"
ON "Policy" WHEN OLD."stage" = 'published'
BEGIN SELECT RAISE(ABORT, 'A published policy cannot be changed or deleted'); END;

CREATE TRIGGER "Policy_no_delete" BEFORE DELETE ON "Policy" WHEN OLD."stage" = 'published'
BEGIN SELECT RAISE(ABORT, 'A published policy cannot be changed or deleted'); END;

CREATE TRIGGER "Policy_no_replacing_insert" BEFORE INSERT ON "Policy"
WHEN EXISTS (SELECT 1 FROM "Policy" WHERE "id" = NEW."id" AND "stage" = 'published')
  OR EXISTS (SELECT 1 FROM "Policy" WHERE "ledgerSequence" = NEW."ledgerSequence")
BEGIN SELECT RAISE(ABORT, 'A published policy cannot be changed or deleted'); END;

CREATE TRIGGER "Policy_no_replacing_update" BEFORE UPDATE OF "id", "ledgerSequence" ON "Policy"
WHEN EXISTS (SELECT 1 FROM "Policy" WHERE "id" = NEW."id" AND "stage" = 'published')
  OR EXISTS (SELECT 1 FROM "Policy" WHERE "ledgerSequence" = NEW."ledgerSequence")
BEGIN SELECT RAISE(ABORT, 'A published policy cannot be changed or deleted'); END;

CREATE TRIGGER "Geography_retires_once" BEFORE UPDATE OF "retireDate" ON "Geography"
WHEN OLD."stage" = 'published' AND NOT (
  OLD."retireDate" IS NULL AND typeof(NEW."retireDate") IN ('real', 'integer')
  AND NEW."retireDate" > coalesce(OLD."effectiveDate", OLD."publishedDate")
  AND NEW."retireDate" >= (SELECT "writtenAt" FROM "Head")
)
BEGIN SELECT RAISE(ABORT, 'A published geography cannot be changed or deleted'); END;

CREATE TRIGGER "LedgerEntry_no_update" BEFORE UPDATE ON "LedgerEntry"
BEGIN SELECT RAISE(ABORT, 'LedgerEntry rows cannot be changed or deleted'); END;

CREATE TRIGGER "LedgerEntry_no_delete" BEFORE DELETE ON "LedgerEntry"
BEGIN SELECT RAISE(ABORT, 'LedgerEntry rows cannot be changed or deleted'); END;

CREATE TRIGGER "LedgerEntry_no_replacing_insert" BEFORE INSERT ON "LedgerEntry"
WHEN EXISTS (SELECT 1 FROM "LedgerEntry" WHERE "sequence" = NEW."sequence")
BEGIN SELECT RAISE(ABORT, 'LedgerEntry rows cannot be changed or deleted'); END;

CREATE TRIGGER "JurisdictionRevision_no_update" BEFORE UPDATE ON "JurisdictionRevision"
BEGIN SELECT RAISE(ABORT, 'JurisdictionRevision rows cannot be changed or deleted'); END;

CREATE TRIGGER "JurisdictionRevision_no_delete" BEFORE DELETE ON "JurisdictionRevision"
BEGIN SELECT RAISE(ABORT, 'JurisdictionRevision rows cannot be changed or deleted'); END;

CREATE TRIGGER "JurisdictionRevision_no_replacing_insert" BEFORE INSERT ON "JurisdictionRevision"
WHEN EXISTS (SELECT 1 FROM "JurisdictionRevision" WHERE "ledgerSequence" = NEW."ledgerSequence")
  OR EXISTS (SELECT 1 FROM "JurisdictionRevision" WHERE "jurisdictionId" = NEW."jurisdictionId" AND "timestamp" = NEW."timestamp")
BEGIN SELECT RAISE(ABORT, 'JurisdictionRevision rows cannot be changed or deleted'); END;

CREATE TRIGGER "Succession_no_update" BEFORE UPDATE ON "Succession"
BEGIN SELECT RAISE(ABORT, 'Succession rows cannot be changed or deleted'); END;

CREATE TRIGGER "Succession_no_delete" BEFORE DELETE ON "Succession"
BEGIN SELECT RAISE(ABORT, 'Succession rows cannot be changed or deleted'); END;

CREATE TRIGGER "Succession_no_replacing_insert" BEFORE INSERT ON "Succession"
WHEN EXISTS (SELECT 1 FROM "Succession" WHERE "kind" = NEW."kind" AND "predecessorId" = NEW."predecessorId" AND "successorId" = NEW."successorId")
BEGIN SELECT RAISE(ABORT, 'Succession rows cannot be changed or deleted'); END;

CREATE TRIGGER "AuditEvent_no_update" BEFORE UPDATE ON "AuditEvent"
BEGIN SELECT RAISE(ABORT, 'AuditEvent rows cannot be changed or deleted'); END;

CREATE TRIGGER "AuditEvent_no_delete" BEFORE DELETE ON "AuditEvent"
BEGIN SELECT RAISE(ABORT, 'AuditEvent rows cannot be changed or deleted'); END;

CREATE TRIGGER "AuditEvent_no_replacing_insert" BEFORE INSERT ON "AuditEvent"
WHEN EXISTS (SELECT 1 FROM "AuditEvent" WHERE "at" = NEW."at" AND "position" = NEW."position")
BEGIN SELECT RAISE(ABORT, 'AuditEvent rows cannot be changed or deleted'); END;
