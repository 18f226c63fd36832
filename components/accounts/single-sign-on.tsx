import { Form } from "@/components/page/form";
import { api } from "@/components/page/use-call";
import { OPERATIONS } from "@/lib/api/operations";

export function SingleSignOn({ provider, ...body }: { provider: string; next: string; invitation?: string }) {
  const start = async () => location.assign((await api.call(OPERATIONS.startSingleSignOn, { body })).url);
  return <Form action={`Continue with ${provider}`} layout="column" onSubmit={start} />;
}
