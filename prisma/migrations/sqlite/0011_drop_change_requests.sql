-- By now lib/db/guess-proposals.ts has made each request a proposal.
DROP TABLE "ChangeRequest";
