import { type ReactNode, useId } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { useLasting } from "@/components/ui/use-lasting";
import styles from "./parts.module.css";
import type { Pages } from "./use-call";

export function PageTitle({ actions, children }: { actions?: ReactNode; children: ReactNode }) {
  return (
    <div className={styles.title}>
      <h1>{children}</h1>
      {actions}
    </div>
  );
}

export function Section({ title, about, children }: { title: string; about?: ReactNode; children: ReactNode }) {
  const id = useId();
  return (
    <section className={styles.section} aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {about && <p>{about}</p>}
      </header>
      {children}
    </section>
  );
}

/** Why something failed, if it did. */
export function Fault({ onRetry, children }: { onRetry?: () => void; children: string | undefined }) {
  if (children === undefined) return null;
  return (
    <div className={styles.fault}>
      <Banner tone="bad" actions={onRetry && <Button onClick={onRetry}>Try again</Button>}>
        {children}
      </Banner>
    </div>
  );
}

/** Stands where a list would. */
export function Nothing({ children }: { children: ReactNode }) {
  return <div className={styles.none}>{children}</div>;
}

interface PagedListProps<Item> {
  label: string;
  pages: Pages<Item>;
  /** What stands in for a list with no items. */
  empty?: ReactNode;
  children: (item: Item) => ReactNode;
}

export function PagedList<Item>({ label, pages, empty, children }: PagedListProps<Item>) {
  const { items, fault, more, reload } = pages;
  const isSlow = useLasting(!items && fault === undefined);
  return (
    <>
      {isSlow && <Nothing>Loading…</Nothing>}
      {items?.length === 0 && empty && <Nothing>{empty}</Nothing>}
      {items && items.length > 0 && (
        <ul className={styles.list} aria-label={label}>
          {items.map(children)}
        </ul>
      )}
      <Fault onRetry={reload}>{fault}</Fault>
      {more && (
        <div className={styles.more}>
          <Button onClick={more}>Show more</Button>
        </div>
      )}
    </>
  );
}

interface RowProps {
  icon?: ReactNode;
  title: ReactNode;
  detail?: ReactNode;
  /** What stands at the row's end. */
  children?: ReactNode;
}

export function Row({ icon, title, detail, children }: RowProps) {
  return (
    <li className={styles.row}>
      {icon}
      <div>
        <div className={styles.name}>{title}</div>
        {detail && <div className={styles.detail}>{detail}</div>}
      </div>
      {children}
    </li>
  );
}
