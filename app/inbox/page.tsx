import type { Metadata } from "next";
import { requireAccount } from "@/app/visitor";
import { Frame } from "@/components/page/frame";
import { Inbox } from "@/components/review/lists/inbox";

export const metadata: Metadata = { title: "Inbox" };

export default async function InboxPage() {
  await requireAccount("/inbox");
  return (
    <Frame>
      <Inbox />
    </Frame>
  );
}
