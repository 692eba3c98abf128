-- Published rows and the records of the past cannot be changed, whatever sends the SQL.

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '%', TG_ARGV[0];
END $$;

CREATE FUNCTION retire_once() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF OLD."retireDate" IS NULL
    AND NEW."retireDate" > coalesce(OLD."effectiveDate", OLD."publishedDate")
    AND NEW."retireDate" >= (SELECT "writtenAt" FROM "Head") THEN
    RETURN NEW;
  END IF;
  RAISE EXCEPTION 'A published geography cannot be changed or deleted';
END $$;

CREATE TRIGGER "Geography_retires_once" BEFORE UPDATE OF "retireDate" ON "Geography"
FOR EACH ROW WHEN (OLD."stage" = 'published') EXECUTE FUNCTION retire_once();

CREATE TRIGGER "Geography_no_change" BEFORE DELETE OR UPDATE OF
  "id", "stage", "revision", "name", "prevIds", "authorIds", "reviewNote", "reviewComment", "adopted", "createdAt",
  "updatedAt", "publishedDate", "ledgerSequence", "description", "type", "effectiveDate", "area", "perimeter",
  "vertices", "west", "south", "east", "north", "shapeHash", "findings", "outline", "shape"
ON "Geography" FOR EACH ROW WHEN (OLD."stage" = 'published')
EXECUTE FUNCTION refuse_change('A published geography cannot be changed or deleted');

CREATE TRIGGER "Geography_no_truncate" BEFORE TRUNCATE ON "Geography"
EXECUTE FUNCTION refuse_change('A published geography cannot be changed or deleted');

CREATE TRIGGER "Policy_no_change" BEFORE DELETE OR UPDATE OF
  "id", "stage", "revision", "name", "prevIds", "authorIds", "reviewNote", "reviewComment", "adopted", "createdAt",
  "updatedAt", "publishedDate", "ledgerSequence", "jurisdictionKey", "private", "salt", "findings", "body"
ON "Policy" FOR EACH ROW WHEN (OLD."stage" = 'published')
EXECUTE FUNCTION refuse_change('A published policy cannot be changed or deleted');

CREATE TRIGGER "Policy_no_truncate" BEFORE TRUNCATE ON "Policy"
EXECUTE FUNCTION refuse_change('A published policy cannot be changed or deleted');

CREATE TRIGGER "LedgerEntry_no_change" BEFORE UPDATE OR DELETE OR TRUNCATE ON "LedgerEntry"
EXECUTE FUNCTION refuse_change('LedgerEntry rows cannot be changed or deleted');

CREATE TRIGGER "JurisdictionRevision_no_change" BEFORE UPDATE OR DELETE OR TRUNCATE ON "JurisdictionRevision"
EXECUTE FUNCTION refuse_change('JurisdictionRevision rows cannot be changed or deleted');

CREATE TRIGGER "Succession_no_change" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Succession"
EXECUTE FUNCTION refuse_change('Succession rows cannot be changed or deleted');

CREATE TRIGGER "AuditEvent_no_change" BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEvent"
EXECUTE FUNCTION refuse_change('AuditEvent rows cannot be changed or deleted');
