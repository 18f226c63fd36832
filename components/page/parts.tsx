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
export function Fault({ children }: { children: string | undefined }) {
  if (children === undefined) return null;
  return (
    <div className={styles.fault}>
      <Banner tone="bad">{children}</Banner>
    </div>
  );
}

interface PagedListProps<Item> {
  label: string;
  pages: Pages<Item>;
  /** What stands in for a list with no items. */
  empty?: ReactNode;
  children: (item: Item) => ReactNode;
}

export function PagedList<Item>({ label, pages: { items, fault, more }, empty, children }: PagedListProps<Item>) {
  const isSlow = useLasting(!items && fault === undefined);
  return (
    <>
      {isSlow && <p className={styles.none}>Loading…</p>}
      {items?.length === 0 && empty && <div className={styles.none}>{empty}</div>}
      {items && items.length > 0 && (
        <ul className={styles.list} aria-label={label}>
          {items.map(children)}
        </ul>
      )}
      <Fault>{fault}</Fault>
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
