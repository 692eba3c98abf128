CREATE TABLE "SignOut" (
    "id" TEXT NOT NULL,
    "at" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "SignOut_pkey" PRIMARY KEY ("id")
);

ALTER TABLE "OneTimeLink" ADD COLUMN "issuerReach" TEXT;

-- Who made an open link is known only from the audit trail. Unless that is an admin of the whole agency, the link gives
-- what its person has now.
UPDATE "OneTimeLink" SET "issuerReach" = (SELECT "jurisdictions" FROM "User" WHERE "id" = "OneTimeLink"."userId")
WHERE NOT EXISTS (
    SELECT 1 FROM "User" WHERE "role" = 'admin' AND "jurisdictions" IS NULL AND "id" = (
        SELECT "actorId" FROM "AuditEvent"
        WHERE "subjectKind" = 'person' AND "subjectId" = "OneTimeLink"."userId" AND "action" IN ('invite', 'issue-link')
        ORDER BY "clockResets" DESC, "at" DESC LIMIT 1
    )
);
