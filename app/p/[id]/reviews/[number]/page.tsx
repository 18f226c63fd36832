import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { requireAccount } from "@/app/visitor";
import { Frame } from "@/components/page/frame";
import { ReviewPage } from "@/components/review/review-page";
import { countSchema } from "@/lib/api/fields";
import { reviewUrl } from "@/lib/api/pages";

export const metadata: Metadata = { title: "Review" };

export default async function Page({ params }: { params: Promise<{ id: string; number: string }> }) {
  const { id, number: text } = await params;
  const number = countSchema.safeParse(text).data ?? notFound();
  await requireAccount(reviewUrl(id, number));
  return (
    <Frame width="full">
      <ReviewPage projectId={id} number={number} />
    </Frame>
  );
}
