-- An installation that is in use goes on listing every replaced policy, until its admin chooses otherwise.
-- One that was never used gets the default, and stays empty enough to be restored into.
INSERT INTO "Setting" ("key", "value")
SELECT 'replacedPolicyDays', 'null'
WHERE EXISTS (SELECT 1 FROM "AuditEvent" WHERE "action" NOT IN ('issue-set-up-link', 'go-back'));
