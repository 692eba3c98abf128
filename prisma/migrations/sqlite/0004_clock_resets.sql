-- Until now every write was dated later than the one before it, so 0 keeps the existing events in order.
ALTER TABLE "Head" ADD COLUMN "clockResets" INTEGER NOT NULL DEFAULT 0;
ALTER TABLE "AuditEvent" ADD COLUMN "clockResets" INTEGER NOT NULL DEFAULT 0;

CREATE INDEX "AuditEvent_clockResets_at_position_idx" ON "AuditEvent"("clockResets", "at", "position");
