import type { Metadata } from "next";
import { Card } from "@/components/accounts/card";
import { Invitation } from "@/components/accounts/sign-up";
import { ApiError } from "@/lib/api/error";
import { signInWays } from "@/lib/server/accounts/sign-in-ways";
import { database } from "@/lib/server/database/shared";
import { findInvitation } from "@/lib/server/teams/invitations";

export const metadata: Metadata = { title: "Invitation" };

export default async function InvitationPage({ params }: { params: Promise<{ secret: string }> }) {
  const { secret } = await params;
  try {
    return <Invitation ways={await signInWays()} team={await findInvitation(database(), secret)} secret={secret} />;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return (
      <Card title="This link no longer works">
        <p>{error.message}</p>
        <p>
          Joined already? <a href="/projects">Go to your projects</a>.
        </p>
      </Card>
    );
  }
}
