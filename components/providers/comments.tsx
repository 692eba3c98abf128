import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { NoticeComment } from "@/lib/notices/read";
import { When } from "./ago";
import classes from "./providers.module.css";

export function Comments({ comments }: { comments: NoticeComment[] }): ReactNode {
  return comments.map(({ id, at, author, text }) => (
    <div key={id} className={classes.comment}>
      <Text size="sm">{text}</Text>
      <Text fz={13} c="dimmed">
        {author}, <When at={at} />
      </Text>
    </div>
  ));
}
