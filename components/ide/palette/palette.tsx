// biome-ignore-all lint/suspicious/noArrayIndexKey: two commands may have one title, and none has a state to keep
import { Command as Cmdk } from "cmdk";
import { Search } from "lucide-react";
import { Dialog } from "radix-ui";
import { useState } from "react";
import { flushSync } from "react-dom";
import { useWorkspace } from "../state/context";
import { type Command, matchCommands } from "./command";
import { commandGroups } from "./groups";
import styles from "./palette.module.css";

export function Palette({ onClose }: { onClose: () => void }) {
  const workspace = useWorkspace();
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  // Taken once, so that a result that comes in does not move what is about to be chosen.
  const [groups] = useState(() => commandGroups(workspace));
  const [query, setQuery] = useState("");

  /** The keyboard goes back first, so that a command can take it on from there, or give it back in its turn. */
  function close(chosen?: Command) {
    flushSync(onClose);
    opener?.focus();
    chosen?.run();
  }

  return (
    <Dialog.Root open onOpenChange={() => close()}>
      <Dialog.Portal>
        <Dialog.Overlay className={styles.overlay} />
        <Dialog.Content className={styles.palette} aria-describedby={undefined}>
          <Dialog.Title hidden>Command palette</Dialog.Title>
          <Cmdk label="Command, view, case or file" shouldFilter={false} vimBindings={false} loop>
            <div className={styles.query}>
              <Search />
              <Cmdk.Input
                placeholder="Type a command, a view, a case or a file"
                value={query}
                onValueChange={setQuery}
              />
            </div>
            {/* Each query has a list and values of its own, or cmdk would scroll to where its last choice now is. */}
            <Cmdk.List key={query} className={styles.list} label="Matches">
              <Cmdk.Empty className={styles.empty}>Nothing has that name.</Cmdk.Empty>
              {matchCommands(groups, query).map(({ heading, commands }) => (
                <Cmdk.Group key={heading} heading={heading}>
                  {commands.map((command, index) => (
                    <Cmdk.Item
                      key={index}
                      className={styles.item}
                      value={`${heading} ${index} for ${query}`}
                      onSelect={() => close(command)}
                    >
                      {command.icon}
                      <span className={styles.title}>{command.title}</span>
                      <span className={styles.hint}>{command.hint}</span>
                    </Cmdk.Item>
                  ))}
                </Cmdk.Group>
              ))}
            </Cmdk.List>
          </Cmdk>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
