import type { ReactNode } from "react";
import { AgencyLogo } from "@/components/shell/agency-logo";
import type { Provider } from "@/lib/access/permits/provider";
import type { BookRule } from "@/lib/rulebook/read";
import { formatDate, formatDateTime, timeZoneName } from "@/lib/words/dates";
import { BookArticle, type BookNames, Fact } from "./book-rule";
import classes from "./document.module.css";
import { DocumentFoot, type Imprint, imprintWords } from "./imprint";

interface RuleBookProps {
  rules: BookRule[];
  at: number;
  /** Its name. */
  jurisdiction?: string;
  /** `reach` are the only jurisdictions whose private rules its maker can see. */
  edition?: { provider: Pick<Provider, "name" | "permitNumber">; reach: string[] | null };
  names: BookNames;
  imprint: Imprint;
}

function Cover({ rules, at, jurisdiction, edition, names, imprint }: RuleBookProps): ReactNode {
  const { agencyName, words, timeZone } = imprint;
  const { t } = words;
  const reach = edition?.reach?.map((key) => names.jurisdictions.get(key) ?? key);
  return (
    <header className={classes.cover}>
      <AgencyLogo height={72} />
      <p className={classes.agency}>{agencyName}</p>
      <h1>{t("book.title")}</h1>
      <p className={classes.subtitle}>{t("book.asOf", { date: formatDateTime(at, timeZone, words) })}</p>
      <dl className={classes.facts}>
        <Fact label={t("search.jurisdiction")}>{jurisdiction}</Fact>
        <Fact label={t("book.provider")}>{edition?.provider.name}</Fact>
        <Fact label={t("book.permit")}>{edition?.provider.permitNumber}</Fact>
        <Fact label={t("book.holds")}>
          {t("book.count", { count: rules.length })} {t(edition ? "book.providerEdition" : "book.publicEdition")}{" "}
          {reach && t("book.limitedReach", { names: words.list(reach) })}
        </Fact>
        <Fact label={t("book.reading")}>{t("book.howToRead", { timeZone: timeZoneName(timeZone, words) })}</Fact>
        <Fact label={t("book.source")}>
          {imprintWords(imprint)} {at > imprint.now && t("book.mayChange")}
        </Fact>
      </dl>
    </header>
  );
}

/** The annex to a permit: a cover, the contents and every rule. */
export function RuleBook(props: RuleBookProps): ReactNode {
  const { rules, at, jurisdiction, edition, names, imprint } = props;
  const { words, timeZone } = imprint;
  const { t } = words;
  const parts = [
    { title: t("book.inForce"), own: rules.filter(({ standing }) => standing !== "later") },
    { title: t("book.later"), own: rules.filter(({ standing }) => standing === "later") },
  ].filter(({ own }) => own.length > 0);
  const asOf = t("book.asOf", { date: formatDateTime(at, timeZone, words) });
  const title = [t("book.title"), jurisdiction, edition?.provider.name, asOf].filter(Boolean).join(" · ");
  return (
    <div className={classes.paper}>
      <DocumentFoot imprint={imprint} title={title} />
      <Cover {...props} />
      {rules.length > 0 && (
        <nav aria-labelledby="contents" className={classes.contents} data-long={rules.length > 30 || undefined}>
          <h2 id="contents">{t("book.contents")}</h2>
          {parts.map(({ title: part, own }) => (
            <div key={part}>
              <h3>{part}</h3>
              <ol start={own[0]?.number}>
                {own.map(({ number, name, standing, intervals: [first] }) => (
                  <li key={number}>
                    <a href={`#rule-${number}`}>{name}</a>{" "}
                    {standing === "later" && first && <small>{formatDate(first.start, timeZone, words)}</small>}
                  </li>
                ))}
              </ol>
            </div>
          ))}
        </nav>
      )}
      {parts.map(({ title: part, own }) => (
        <section key={part} className={classes.part}>
          <h2>{part}</h2>
          {own.map((rule) => (
            <BookArticle key={rule.id} rule={rule} names={names} imprint={imprint} />
          ))}
        </section>
      ))}
    </div>
  );
}
