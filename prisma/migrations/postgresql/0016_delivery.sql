ALTER TABLE "Webhook" ADD COLUMN "goneAt" DOUBLE PRECISION;
ALTER TABLE "Webhook" ADD COLUMN "pausedUntil" DOUBLE PRECISION;
ALTER TABLE "Delivery" ADD COLUMN "fault" TEXT;
ALTER TABLE "Token" ADD COLUMN "secretCheck" TEXT;

-- A guess: a token was signed with the secret that its database was last served with. Its next use corrects that.
UPDATE "Token" SET "secretCheck" = (SELECT "secretCheck" FROM "Head");

UPDATE "Delivery" SET "fault" = 'withdrawn'
WHERE "problem" IN ('The provider was removed.', 'The contact was removed.', 'The webhook was removed.');

-- Receipts show this address to all staff, and a webhook's path is often its key.
UPDATE "Delivery" SET "address" = regexp_replace("address", '^(https?://[^/]+)/.*', '\1') WHERE "channel" <> 'mail';
