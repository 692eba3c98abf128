"use client";

import { IconKeyOff, IconMailExclamation } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { TextLink } from "@/components/ui/links";
import type { Troubles } from "@/lib/server/troubles";
import classes from "./shell.module.css";

export function TroubleNotices({ isMailStuck, lockedOut }: Troubles): ReactNode {
  return (
    <>
      {isMailStuck && (
        <div role="status" className={classes.notice}>
          <IconMailExclamation size={18} aria-hidden />
          <p>
            <strong>Mail is not getting out.</strong> Providers and reviewers may not have heard of the latest changes.{" "}
            <TextLink href="/admin/settings/notices" c="inherit">
              See why
            </TextLink>
          </p>
        </div>
      )}
      {lockedOut && (
        <div role="status" className={classes.notice}>
          <IconKeyOff size={18} aria-hidden />
          <p>
            <strong>Not working: {lockedOut}.</strong> The server’s secret has changed, as it can after a restore. Have
            ZONEBOOK_SECRET set to the old one, or replace what is marked under{" "}
            <TextLink href="/admin/providers" c="inherit">
              providers
            </TextLink>{" "}
            and{" "}
            <TextLink href="/admin/settings/tokens" c="inherit">
              tokens
            </TextLink>
            .
          </p>
        </div>
      )}
    </>
  );
}
