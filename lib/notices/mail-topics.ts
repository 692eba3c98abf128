/** What staff can be mailed about. Each person gets all that is meant for their role until they turn one off. */
export const MAIL_TOPICS = {
  emergency: { label: "An emergency closure waits for review", hint: "At once.", adminsOnly: true },
  waiting: { label: "Something else waits for review", hint: "At most one mail in ten minutes.", adminsOnly: true },
  outcome: {
    label: "My work is published or sent back",
    hint: "When someone else has reviewed it.",
    adminsOnly: false,
  },
  providers: {
    label: "A provider needs attention",
    hint: "A comment on a notice, or a notice that could not be delivered.",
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
