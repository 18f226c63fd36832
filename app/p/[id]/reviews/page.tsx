import type { Metadata } from "next";
import { requireAccount } from "@/app/visitor";
import { Frame } from "@/components/page/frame";
import { ReviewList } from "@/components/review/lists/review-list";
import { reviewsUrl } from "@/lib/api/pages";

export const metadata: Metadata = { title: "Reviews" };

export default async function ReviewsPage({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params;
  await requireAccount(reviewsUrl(id));
  return (
    <Frame>
      <ReviewList projectId={id} />
    </Frame>
  );
}
