import { EXAMPLE } from "@/app/example";
import { SharedPage } from "@/components/ide/share/shared-page";

export const metadata = { robots: "noindex" };

export default function LinkPage() {
  return <SharedPage kind="link" firstCase={EXAMPLE.firstCase} />;
}
