import type { ReactNode } from "react";
import classes from "./facts.module.css";

/** Labels and their values, in two columns. On a phone, `wide` values go under their labels. */
export function Facts({ children, wide }: { children: ReactNode; wide?: boolean }): ReactNode {
  return (
    <dl className={classes.facts} data-wide={wide}>
      {children}
    </dl>
  );
}

export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  );
}
