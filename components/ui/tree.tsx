import { useVirtualizer } from "@tanstack/react-virtual";
import { ChevronDown, ChevronRight, Ellipsis } from "lucide-react";
import { type KeyboardEvent, type ReactNode, type RefObject, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { chordOf } from "./keys";
import { Menu, RightClickMenu } from "./menu";
import styles from "./tree.module.css";

export interface TreeItem {
  id: string;
  /** What a screen reader says, which must include whatever the icon and the detail show. */
  label: string;
  name: ReactNode;
  icon?: ReactNode;
  detail?: ReactNode;
  children?: TreeItem[];
  /** Without this, opening an item folds or unfolds it. */
  onOpen?: () => void;
  menu?: ReactNode;
  keys?: Record<string, () => void>;
}

interface TreeProps {
  label: string;
  items: readonly TreeItem[];
  selected: string | null;
  /** Whether a branch is unfolded before the user has touched it. One that holds the selected item always is. */
  startsUnfolded: boolean;
}

interface Row {
  item: TreeItem;
  depth: number;
  parent?: TreeItem;
  isUnfolded: boolean | undefined;
}

const ROW_HEIGHT = 25;
const MOST_ROWS_DRAWN_WHOLE = 100;

function holds(item: TreeItem, id: string | null): boolean {
  return item.children?.some((child) => child.id === id || holds(child, id)) ?? false;
}

/** One stop for Tab, and the arrow keys move inside it. It must be the child of what scrolls. */
export function Tree({ label, items, selected, startsUnfolded }: TreeProps) {
  const [unfolded, setUnfolded] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [focused, setFocused] = useState<string | null>(null);
  const [pointed, setPointed] = useState<string | null>(null);
  const element = useRef<HTMLDivElement>(null);

  const rowsOf = (siblings: readonly TreeItem[], depth: number, parent?: TreeItem): Row[] =>
    siblings.flatMap((item) => {
      const isUnfolded = item.children && (unfolded.get(item.id) ?? (startsUnfolded || holds(item, selected)));
      return [{ item, depth, parent, isUnfolded }, ...(isUnfolded ? rowsOf(item.children ?? [], depth + 1, item) : [])];
    });
  const rows = rowsOf(items, 0);
  const indexOf = (id: string | null | undefined) => rows.findIndex(({ item }) => item.id === id);
  const tabStop = [indexOf(focused), indexOf(selected)].find((index) => index >= 0) ?? 0;

  const drawn = useDrawnRows(element, rows.length, [tabStop, indexOf(selected)]);

  function focusRow(index: number) {
    const row = rows[index];
    if (!row) return;
    // A row that is far away is not drawn until it is the stop for Tab.
    flushSync(() => setFocused(row.item.id));
    element.current?.querySelector<HTMLElement>('[role="treeitem"][tabindex="0"]')?.focus();
  }
  const unfold = ({ id }: TreeItem, isUnfolded: boolean) => setUnfolded(new Map(unfolded).set(id, isUnfolded));
  const open = ({ item, isUnfolded }: Row) => (item.onOpen ? item.onOpen() : unfold(item, !isUnfolded));

  useEffect(() => {
    if (selected !== null)
      element.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: "nearest" });
  }, [selected]);

  function handleKey(event: KeyboardEvent, row: Row, index: number) {
    const { item, parent, isUnfolded } = row;
    const actions: Record<string, () => void> = {
      ArrowDown: () => focusRow(index + 1),
      ArrowUp: () => focusRow(index - 1),
      Home: () => focusRow(0),
      End: () => focusRow(rows.length - 1),
      ArrowRight: () => (isUnfolded ? focusRow(index + 1) : unfold(item, true)),
      ArrowLeft: () => (isUnfolded ? unfold(item, false) : focusRow(indexOf(parent?.id))),
      Enter: () => open(row),
      " ": () => open(row),
      ...item.keys,
    };
    const action = event.target === event.currentTarget && actions[chordOf(event)];
    if (!action) return;
    event.preventDefault();
    action();
  }

  const tree = (
    <div
      ref={element}
      className={styles.tree}
      style={{ height: rows.length * ROW_HEIGHT }}
      role="tree"
      aria-label={label}
    >
      {drawn.map((index) => {
        const row = rows[index] as Row;
        const { item, depth, isUnfolded } = row;
        return (
          <div
            key={item.id}
            className={styles.row}
            style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT, paddingLeft: 6 + depth * 14 }}
            role="treeitem"
            tabIndex={index === tabStop ? 0 : -1}
            aria-label={item.label}
            aria-level={depth + 1}
            aria-expanded={isUnfolded}
            aria-selected={item.id === selected}
            onFocus={() => setFocused(item.id)}
            onPointerDown={() => setFocused(item.id)}
            onPointerEnter={() => setPointed(item.id)}
            onKeyDown={(event) => handleKey(event, row, index)}
            onClick={(event) => isOwnClick(event) && open(row)}
          >
            <RowContent row={row} onToggle={() => unfold(item, !isUnfolded)} />
            {item.menu && (index === tabStop || item.id === pointed) && (
              <RowMenu item={item} isTabStop={index === tabStop} />
            )}
          </div>
        );
      })}
    </div>
  );
  // A menu costs more to draw than its row, so the rows share this one, and only those in reach have a button.
  const menu = rows[tabStop]?.item.menu;
  return (
    <RightClickMenu trigger={tree} disabled={!menu}>
      {menu}
    </RightClickMenu>
  );
}

/** The rows near the part that shows, and those that are `pinned`. A short tree is drawn whole, so that Find sees it. */
function useDrawnRows(tree: RefObject<HTMLElement | null>, count: number, pinned: number[]): number[] {
  const isLong = count > MOST_ROWS_DRAWN_WHOLE;
  const near = useVirtualizer({
    count,
    enabled: isLong,
    getScrollElement: () => tree.current?.parentElement ?? null,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  }).getVirtualIndexes();
  if (!isLong) return Array.from({ length: count }, (_, index) => index);
  return [...new Set([...near, ...pinned])].filter((index) => index >= 0).sort((a, b) => a - b);
}

/** React also brings a row the clicks on its buttons, and on their menus, which are elsewhere in the page. */
function isOwnClick({ target, currentTarget }: { target: EventTarget; currentTarget: Element }): boolean {
  return target instanceof Element && currentTarget.contains(target) && !target.closest("button");
}

function RowContent({ row, onToggle }: { row: Row; onToggle: () => void }) {
  const { item, isUnfolded } = row;
  return (
    <>
      {isUnfolded === undefined ? (
        item.icon
      ) : (
        <button type="button" tabIndex={-1} aria-hidden onClick={onToggle}>
          {isUnfolded ? <ChevronDown /> : <ChevronRight />}
        </button>
      )}
      <span className={styles.name} title={item.label}>
        {item.name}
      </span>
      <span className={styles.detail}>{item.detail}</span>
    </>
  );
}

function RowMenu({ item, isTabStop }: { item: TreeItem; isTabStop: boolean }) {
  const more = (
    <button type="button" className={styles.more} tabIndex={isTabStop ? 0 : -1} aria-label={`Actions for ${item.name}`}>
      <Ellipsis />
    </button>
  );
  return <Menu trigger={more}>{item.menu}</Menu>;
}
