import { Allowance } from "../allowance";
import { settings } from "../settings";

let requests: Allowance | undefined;

/** `sender` is an account's id, or the address of someone who has given none. */
export function countRequest(sender: string): void {
  requests ??= new Allowance(settings().requestsPerMinute, 60, "Too many requests.");
  requests.spend(sender);
}
