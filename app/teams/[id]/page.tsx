import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { requireAccount } from "@/app/visitor";
import { Frame } from "@/components/page/frame";
import { TeamSettings } from "@/components/teams/team-settings";
import { teamUrl } from "@/lib/api/pages";

export const metadata: Metadata = { title: "Team" };

export default async function TeamPage({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params;
  const account = await requireAccount(teamUrl(id));
  return (
    <Frame>
      <TeamSettings account={account} team={account.teams.find((team) => team.id === id) ?? notFound()} />
    </Frame>
  );
}
