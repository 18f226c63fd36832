import { useEffect, useRef, useState } from "react";
import { apiClient } from "@/lib/api/client";
import type { ApiError } from "@/lib/api/error";
import { OPERATIONS } from "@/lib/api/operations";
import type { Link, MadeLink, NewLink } from "@/lib/api/resources/links";

const api = apiClient();

/** A project's working links, and the means to add and revoke one. */
export function useLinks(projectId: string) {
  const [working, setWorking] = useState<readonly Link[]>([]);
  const [made, setMade] = useState<readonly { terms: string; link: MadeLink }[]>([]);
  const [refusal, setRefusal] = useState<ApiError>();
  const isAsking = useRef(false);

  useEffect(() => {
    listAll(projectId).then(setWorking, setRefusal);
  }, [projectId]);

  /** One at a time, so that a double click makes one link. The list is read again after a refusal too. */
  async function change(request: () => Promise<unknown>): Promise<void> {
    if (isAsking.current) return;
    isAsking.current = true;
    await request().then(() => setRefusal(undefined), setRefusal);
    isAsking.current = false;
    await listAll(projectId).then(setWorking, setRefusal);
  }

  return {
    working,
    /** Why this user has no say over links, if they have none. */
    barred: refusal?.code === "forbidden" ? refusal.message : undefined,
    fault: refusal?.message,
    /** The address of a link that was made here on these terms. */
    urlOf: (terms: NewLink) => made.find((each) => each.terms === JSON.stringify(terms))?.link.url,
    create: (terms: NewLink) =>
      change(async () => {
        const link = await api.call(OPERATIONS.createLink, { params: { projectId }, body: terms });
        setMade((all) => [...all, { terms: JSON.stringify(terms), link }]);
      }),
    revoke: (linkId: string) =>
      change(async () => {
        await api.call(OPERATIONS.revokeLink, { params: { projectId, linkId } });
        setMade((all) => all.filter(({ link }) => link.id !== linkId));
      }),
  };
}

async function listAll(projectId: string, cursor?: string): Promise<Link[]> {
  const { items, next } = await api.call(OPERATIONS.listLinks, { params: { projectId }, query: { cursor } });
  return next === null ? items : [...items, ...(await listAll(projectId, next))];
}
