import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { requireAccount } from "@/app/visitor";
import { Frame } from "@/components/page/frame";
import { NoTeam } from "@/components/teams/team-settings";
import { teamUrl } from "@/lib/api/pages";

export const metadata: Metadata = { title: "Team" };

export default async function TeamsPage() {
  const account = await requireAccount("/teams");
  const [first] = account.teams;
  if (first) redirect(teamUrl(first.id));
  return (
    <Frame>
      <NoTeam account={account} />
    </Frame>
  );
}
