import { Plus, Table2 } from "lucide-react";
import { useCallback } from "react";
import type { RowLight } from "@/components/grid/sheet-content";
import { SheetGrid } from "@/components/grid/sheet-grid";
import { IconButton } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { Menu, MenuItem } from "@/components/ui/menu";
import { Tab, TabBar, TabPanel, Tabs } from "@/components/ui/tabs";
import { nameOf, type TablePath } from "@/lib/case/edit/case-file";
import { addTable } from "@/lib/case/edit/edit-case";
import type { CaseSheets, Sheet } from "@/lib/case/edit/sheet";
import type { ExplainedRow } from "@/lib/explain/explanation";
import type { ViewOutline } from "@/lib/kernel/results";
import type { Field } from "@/lib/table/data-type";
import { fieldsOf } from "@/lib/table/table";
import { useOpenRun, useScreen, useWorkspace } from "../state/context";
import { VerdictIcon } from "../verdict-icon";
import type { CaseEditor } from "./case-editor";
import { tableActions } from "./table-actions";
import { DropZone, ExportMenu, ImportButton } from "./transfer";
import { UnshownTable } from "./unshown-table";

interface CaseTablesProps {
  path: string;
  sheets: CaseSheets;
  view: ViewOutline | undefined;
  editor: CaseEditor;
}

const keyOf = (table: TablePath) => table.join(".");

function hasFault({ problem, isLoading, columns, firstFault }: Sheet): boolean {
  return (problem !== null && !isLoading) || firstFault !== null || columns.some((column) => column.problem !== null);
}

function lightsOf(explained: readonly ExplainedRow[], { table }: Sheet): Map<number, RowLight> {
  // A row that became several has an entry for each, and is lit if any of them is used.
  const usedLast = explained.toSorted((a, b) => Number(a.fate === "used") - Number(b.fate === "used"));
  return new Map(
    usedLast.flatMap(({ source, fate, why }) =>
      source && source.input === table[1] ? [[source.row, { isUsed: fate === "used", why }]] : [],
    ),
  );
}

export function CaseTables(props: CaseTablesProps) {
  const { path, view, editor } = props;
  const { sheets } = props.sheets;
  const workspace = useWorkspace();
  const { screen } = workspace;
  const chosen = useScreen((state) => state.table);
  const revealCell = useScreen((state) => state.revealCell);
  const explained = useScreen((state) => state.explainedRows);
  const onRevealed = useCallback(() => screen.setState({ revealCell: null }), [screen]);
  const sheet = sheets.find(({ table }) => keyOf(table) === chosen) ?? sheets[0];

  if (!sheet) {
    return <Empty title="This case has no tables" action={<AddTable {...props} />} />;
  }
  const name = nameOf(sheet.table);
  const actions = tableActions(workspace, path, sheet.table);
  const importing = { name, onFile: (file: File) => actions.importFrom(file, view) };
  const buttons = (
    <>
      <AddTable {...props} />
      <ImportButton {...importing} />
      {sheet.problem === null && <ExportMenu name={name} onExport={actions.exportAs} />}
    </>
  );
  return (
    <Tabs value={keyOf(sheet.table)} onValueChange={(table) => screen.setState({ table })}>
      <TabBar label="Tables" actions={buttons}>
        {sheets.map((each) => (
          <Tab key={keyOf(each.table)} value={keyOf(each.table)} count={each.problem ? undefined : each.rowCount}>
            {hasFault(each) && <VerdictIcon verdict="error" label="has errors" />}
            {nameOf(each.table)}
          </Tab>
        ))}
      </TabBar>
      <TabPanel key={keyOf(sheet.table)} value={keyOf(sheet.table)}>
        <DropZone {...importing}>
          {sheet.problem === null ? (
            <SheetGrid
              label={name}
              sheet={sheet}
              reveal={revealCell}
              onRevealed={onRevealed}
              lights={lightsOf(explained, sheet)}
              onEdit={actions.edit}
              onPaste={(clipboard, selection) => actions.paste(clipboard, selection, view)}
              onMoveToFile={actions.moveToFile}
              onTakeBack={editor.undo}
            />
          ) : (
            <UnshownTable path={path} sheet={sheet} editor={editor} />
          )}
        </DropZone>
      </TabPanel>
    </Tabs>
  );
}

/** Offers the tables that the case could have and lacks. */
function AddTable({ sheets: { sheets, method, settings }, view, editor }: CaseTablesProps) {
  const { screen } = useWorkspace();
  const output = useOpenRun()?.output;
  const possible: [TablePath, Field[]][] = (view?.inputs ?? []).map(({ name, fields }) => [["inputs", name], fields]);
  if (view && method === "events") possible.push([["events"], view.eventFields]);
  if (output && settings.error === undefined) possible.push([["expected"], fieldsOf(output)]);
  const lacking = possible.filter(([table]) => !sheets.some((sheet) => keyOf(sheet.table) === keyOf(table)));
  if (lacking.length === 0) return null;

  function add(table: TablePath, fields: Field[]) {
    editor.change((file) => addTable(file, table, fields));
    screen.setState({ table: keyOf(table) });
  }
  return (
    <Menu align="end" trigger={<IconButton icon={Plus} label="Add a table" />}>
      {lacking.map(([table, fields]) => (
        <MenuItem key={keyOf(table)} icon={Table2} onSelect={() => add(table, fields)}>
          Add {nameOf(table)}
        </MenuItem>
      ))}
    </Menu>
  );
}
