import type { ReactNode } from "react";
import { scopeNote } from "@/components/catalog/policy-words";
import { RuleSentences } from "@/components/catalog/rule-sentences";
import { TextLink } from "@/components/ui/links";
import { publicPolicyPath } from "@/components/ui/paths";
import type { ProviderName } from "@/lib/providers/names";
import type { BookRule } from "@/lib/rulebook/read";
import { formatDateTime, formatPeriod, timeZoneName } from "@/lib/words/dates";
import { capitalised } from "@/lib/words/text";
import { basisLabel } from "./basis-label";
import { GroundDetail, Overview } from "./book-ground";
import { Citations } from "./citations";
import classes from "./document.module.css";
import type { Imprint } from "./imprint";

export interface BookNames {
  providers: ProviderName[];
  /** By agency key. */
  jurisdictions: Map<string, string>;
}

function Dates({ rule, imprint: { words, timeZone } }: { rule: BookRule; imprint: Imprint }): ReactNode {
  const { t } = words;
  const { intervals, onDates, isFollowed, zonesChangeAt, standing } = rule;
  const periods = intervals.map(({ start, end }) => {
    const period = capitalised(formatPeriod(start, Number.isFinite(end) ? end : null, timeZone, words));
    return Number.isFinite(end) ? period : t("book.withNoEnd", { period });
  });
  const remarks = [
    standing === "dates" && t("book.betweenDates"),
    isFollowed && t("book.followed"),
    zonesChangeAt !== undefined && t("book.zonesChange", { date: formatDateTime(zonesChangeAt, timeZone, words) }),
  ].filter(Boolean);
  return (
    <>
      {onDates && <strong>{onDates}</strong>}
      <p className={periods.length > 3 ? classes.dates : undefined}>{periods.join("\n")}</p>
      {remarks.length > 0 && <p>{remarks.join(" ")}</p>}
    </>
  );
}

export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  if (!children) return null;
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  );
}

/** One numbered rule: what it says, when, on what basis and where. */
export function BookArticle(props: { rule: BookRule; names: BookNames; imprint: Imprint }): ReactNode {
  const { rule, names, imprint } = props;
  const { number, id, name, isPrivate, citations, ground, jurisdictionKey } = rule;
  const { words, timeZone } = imprint;
  const { t } = words;
  return (
    <article id={`rule-${number}`} className={classes.rule}>
      <div className={rule.intervals.length < 40 ? classes.together : undefined}>
        <h3>
          {`${number}. ${name}`} {isPrivate && <mark>{t("documents.private")}</mark>}
        </h3>
        <RuleSentences sentences={rule.sentences} rules={rule.rules} />
        {rule.description && <p className={classes.remark}>{rule.description}</p>}
        <dl className={classes.facts}>
          <Fact label={t("book.dates")}>
            <Dates rule={rule} imprint={imprint} />
          </Fact>
          <Fact label={t("book.hours")}>
            {rule.hasHours ? t("book.statedHours", { timeZone: timeZoneName(timeZone, words) }) : t("book.allHours")}
          </Fact>
          <Fact label={t("book.scope")}>{scopeNote(rule, names.providers, words)}</Fact>
          <Fact label={t("search.jurisdiction")}>
            {jurisdictionKey && (names.jurisdictions.get(jurisdictionKey) ?? jurisdictionKey)}
          </Fact>
          <Fact label={basisLabel(citations, words)}>
            {citations.length > 0 ? <Citations citations={citations} /> : t("book.noBasis")}
          </Fact>
          <Fact label={t("book.record")}>
            <small>{isPrivate ? id : <TextLink href={publicPolicyPath(id)}>{id}</TextLink>}</small>
          </Fact>
        </dl>
        {ground.atlas && <Overview atlas={ground.atlas} name={name} imprint={imprint} />}
      </div>
      <GroundDetail ground={ground} number={number} imprint={imprint} />
    </article>
  );
}
