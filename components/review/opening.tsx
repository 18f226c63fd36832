import { Empty } from "@/components/ui/empty";

export function Opening() {
  return <Empty>Opening the review…</Empty>;
}
