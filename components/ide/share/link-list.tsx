import { Globe, Users } from "lucide-react";
import { useId, useState } from "react";
import { Button } from "@/components/ui/button";
import type { Link } from "@/lib/api/resources/links";
import { caseName } from "../state/cases";
import styles from "./share.module.css";
import { dayOf } from "./words";

export function LinkList({ links, onRevoke }: { links: readonly Link[]; onRevoke: (id: string) => void }) {
  const id = useId();
  if (links.length === 0) return null;
  return (
    <section className={styles.links}>
      <h3 className={styles.heading} id={id}>
        Links to this project
      </h3>
      <ul aria-labelledby={id}>
        {links.map((link) => (
          <LinkRow key={link.id} link={link} onRevoke={() => onRevoke(link.id)} />
        ))}
      </ul>
    </section>
  );
}

function LinkRow({ link, onRevoke }: { link: Link; onRevoke: () => void }) {
  const { audience, casePath, follows, revision, author, createdAt, expiresAt } = link;
  const [isAsking, setIsAsking] = useState(false);
  const facts = [
    audience === "team" ? "Team" : "Anyone",
    `${author.name}, ${dayOf(createdAt)}`,
    ...(expiresAt === null ? [] : [`expires ${dayOf(expiresAt)}`]),
  ];
  return (
    <li>
      {audience === "team" ? <Users /> : <Globe />}
      <div>
        <p title={casePath ?? undefined}>
          {casePath === null ? "The whole project" : caseName(casePath)}
          <span>{follows ? ", following the latest" : `, revision ${revision}`}</span>
        </p>
        <p>{facts.join(" · ")}</p>
      </div>
      <Button
        variant={isAsking ? "danger" : "ghost"}
        onClick={isAsking ? onRevoke : () => setIsAsking(true)}
        onBlur={() => setIsAsking(false)}
      >
        {isAsking ? "Revoke for good" : "Revoke"}
      </Button>
    </li>
  );
}
