import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Aside } from "@/components/ui/aside";
import type { NoticeComment } from "@/lib/notices/read";
import { When } from "./ago";
import classes from "./providers.module.css";

export function Comments({ comments }: { comments: NoticeComment[] }): ReactNode {
  return comments.map(({ id, at, author, text }) => (
    <div key={id} className={classes.comment}>
      <Text size="sm">{text}</Text>
      <Aside>
        {author}, <When at={at} />
      </Aside>
    </div>
  ));
}
