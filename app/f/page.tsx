import { EXAMPLE } from "@/app/example";
import { SharedPage } from "@/components/ide/share/shared-page";

export const metadata = { robots: "noindex" };

export default function FragmentPage() {
  return <SharedPage kind="fragment" firstCase={EXAMPLE.firstCase} />;
}
