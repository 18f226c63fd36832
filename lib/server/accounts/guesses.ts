import { Allowance } from "../allowance";
import { clientAddress } from "../http/client-address";
import type { Exchange } from "./sessions";

const PERIOD_SECONDS = 300;
const atAccount = new Allowance(10, PERIOD_SECONDS, "Too many wrong passwords for this account.");
const fromAddress = new Allowance(100, PERIOD_SECONDS, "Too many wrong passwords from your address.");

/** A guess is paid for before it is checked, or many at once would all get through. A right one is refunded. */
export async function limitingGuesses(account: string, { received }: Exchange, guess: () => Promise<void>) {
  const address = clientAddress(received);
  fromAddress.spend(address);
  atAccount.spend(account);
  await guess();
  fromAddress.refund(address);
  atAccount.refund(account);
}
