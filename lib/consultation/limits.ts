/** What a visitor's comments are held to. The page states these. */
export const COMMENT_LIMITS = {
  characters: 2000,
  /** From one network address, on one proposal. A meeting room shares an address. */
  perHour: 20,
  perProposal: 5000,
} as const;

/** Why a comment was turned down, as the refusal's `data.reason`, for the page to say in its reader's language. */
export type CommentRefusal = "closed" | "full" | "rate";
