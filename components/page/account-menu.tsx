import { FolderKanban, Inbox, LogOut, UserRound, UsersRound } from "lucide-react";
import { forgetKeptPages } from "@/components/ide/offline";
import { Button } from "@/components/ui/button";
import { Menu, MenuChoice, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { useThemeChoice } from "@/components/ui/theme";
import { OPERATIONS } from "@/lib/api/operations";
import { signInUrl } from "@/lib/api/pages";
import { useAccount } from "./account-context";
import { Avatar } from "./avatar";
import styles from "./frame.module.css";
import { api } from "./use-call";

/** The pages that the frame's bar and the account's menu lead to. */
export const PLACES = [
  { name: "Projects", url: "/projects", icon: FolderKanban },
  { name: "Inbox", url: "/inbox", icon: Inbox },
  { name: "Team", url: "/teams", icon: UsersRound },
  { name: "Account", url: "/account", icon: UserRound },
] as const;

const THEMES = [
  { value: "system", label: "System" },
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
] as const;

export function ThemeChoice() {
  const { choice } = useThemeChoice();
  const choose = (chosen: typeof choice) => useThemeChoice.setState({ choice: chosen });
  return <MenuChoice label="Theme" options={THEMES} value={choice} onChange={choose} />;
}

export function SignInButton() {
  const here = () => location.pathname + location.search;
  // A fragment may hold a secret or a whole case, so it stays out of the query. The sign-in page hands it on.
  return <Button onClick={() => location.assign(signInUrl(here()) + location.hash)}>Sign in</Button>;
}

export function AccountMenu() {
  const account = useAccount();
  if (!account) return <SignInButton />;

  // If the server does not answer, neither will the next page, which is how the user learns of it.
  const signOut = () =>
    Promise.allSettled([api.call(OPERATIONS.signOut, {}), forgetKeptPages()]).then(() => location.assign(signInUrl()));
  const trigger = (
    <button type="button" className={styles.account} aria-label={`Signed in as ${account.name}`}>
      <Avatar name={account.name} />
    </button>
  );
  return (
    <Menu trigger={trigger} align="end">
      {PLACES.map(({ name, url, icon }) => (
        <MenuItem key={name} icon={icon} onSelect={() => location.assign(url)}>
          {name}
        </MenuItem>
      ))}
      <MenuSeparator />
      <ThemeChoice />
      <MenuSeparator />
      <MenuItem icon={LogOut} onSelect={signOut}>
        Sign out
      </MenuItem>
    </Menu>
  );
}
