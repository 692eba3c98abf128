/** What staff can be mailed about. Each person gets all that is meant for their role until they turn one off. */
export const MAIL_TOPICS = {
  emergency: { label: "An emergency closure waits for review", hint: "At once.", adminsOnly: true },
  waiting: { label: "Something else waits for review", hint: "At most one mail in ten minutes.", adminsOnly: true },
  outcome: {
    label: "My work is published or sent back",
    hint: "When someone else has reviewed it.",
    adminsOnly: false,
  },
  comments: {
    label: "Someone comments on my proposal",
    hint: "Once, and then not again until all its comments are answered.",
    adminsOnly: false,
  },
  sources: {
    label: "A watched source has changed",
    hint: "When its new edition waits in a proposal, or its address keeps failing.",
    adminsOnly: false,
  },
  providers: {
    label: "A provider needs attention",
    hint: "A comment on a notice, a notice that could not be delivered, or mail that is not getting out.",
    adminsOnly: true,
  },
  gaps: {
    label: "A provider's zones differ from our rules",
    hint: "Once for each new difference, or when their zones cannot be fetched.",
    adminsOnly: true,
  },
} as const;

export type MailTopic = keyof typeof MAIL_TOPICS;
export const MAIL_TOPIC_NAMES = Object.keys(MAIL_TOPICS) as MailTopic[];
