/** The form: from what was picked, dropped and moved to a job. */

import type { Method } from "../counterpart/requirement.js";
import type { Scale } from "../uncertainty/declaration.js";
import { currentEdits, forgetDeviations, watchDeviations } from "./deviations.js";
import { byId } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import type { Job } from "./messages.js";
import { SLIDERS, type SliderName } from "./sliders.js";

/** The examples' text by file name, which the build fills in. */
declare const EXAMPLE_FILES: Record<string, string>;

const TABLE_NAME = /\.([ct]sv|xlsx)(\.gz)?$/i;

const form = byId<HTMLFormElement>("controls");
const menu = byId<HTMLSelectElement>("example");
const method = byId<HTMLSelectElement>("method");
const adjustable = byId<HTMLTextAreaElement>("adjustable");
const own = byId<HTMLOptionElement>("own");

interface Files {
  model?: File;
  table?: File;
  observations?: File;
}

let shown: Files = {};
/** The user's last files, which are kept while an example is shown. */
const mine: Files = {};

/** Calls `onJob` now and at each change, or `onError` when a drop makes no sense. */
export function watchControls(onJob: (job: Job) => void, onError: (text: string) => void): void {
  const changed = () => onJob(currentJob());
  const open = (files: Files) => {
    Object.assign(mine, files);
    if (files.model) {
      own.textContent = files.model.name;
      own.hidden = false;
      const wasExample = !own.selected;
      own.selected = true;
      if (wasExample) reset();
      forgetDeviations();
    }
    shown = files.model ? { ...mine } : { ...shown, ...files };
    changed();
  };

  form.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement && target.type === "file") return;
    // Half a line would only be an error, so the text counts once it is left.
    if (target === adjustable) return;
    if (target === menu) pick();
    changed();
  });
  adjustable.addEventListener("change", changed);
  for (const kind of ["model", "table", "observations"] as const) {
    const input = byId<HTMLInputElement>(`${kind}-file`);
    byId(`choose-${kind}`).addEventListener("click", () => input.click());
    input.addEventListener("change", () => {
      if (input.files?.length) open({ [kind]: input.files[0] });
      // So that the same file can be chosen again once it has been edited.
      input.value = "";
    });
  }
  for (const kind of ["table", "observations"] as const) {
    byId(`remove-${kind}`).addEventListener("click", () => {
      if (shown[kind] === mine[kind]) mine[kind] = undefined;
      shown[kind] = undefined;
      changed();
      byId(`choose-${kind}`).focus();
    });
  }
  watchDeviations(changed);
  watchDrops(async (files) => {
    const areTables = await Promise.all(files.map(isTable));
    const tables = files.filter((_, k) => areTables[k]);
    const models = files.filter((file) => !tables.includes(file));
    if (models.length > 1 || tables.length > 1)
      onError("Drop one model, one uncertainty table (.csv, .xlsx or .json), or one of each.");
    else open({ ...(models[0] && { model: models[0] }), ...(tables[0] && { table: tables[0] }) });
  });
  pick();
  changed();
}

/** A model can be JSON too, so that is told by its content. */
async function isTable(file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name)) return TABLE_NAME.test(file.name);
  const start = await file
    .slice(0, 1e6)
    .text()
    .catch(() => "");
  return (
    /^\s*\[|"(?:effects|sets|adjustable)"\s*:\s*[[{]|"nominal"\s*:/.test(start) && !/"constraints"\s*:/.test(start)
  );
}

function watchDrops(onDrop: (files: File[]) => void): void {
  const mark = (isOver: boolean) => document.body.classList.toggle("dragging", isOver);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    mark(true);
  });
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || mark(false));
  addEventListener("drop", (event) => {
    event.preventDefault();
    mark(false);
    if (event.dataTransfer?.files.length) onDrop([...event.dataTransfer.files]);
  });
}

/** Settings that suit one example would mislead with another model. */
function reset(): void {
  const { selectedIndex } = menu;
  form.reset();
  menu.selectedIndex = selectedIndex;
}

function pick(): void {
  reset();
  forgetDeviations();
  if (own.selected && mine.model) {
    shown = { ...mine };
    return;
  }
  const example = EXAMPLES[menu.selectedIndex];
  const fileOf = (name: string) => new File([EXAMPLE_FILES[name]], name);
  shown = { model: fileOf(example.model), table: example.table ? fileOf(example.table) : undefined };
  for (const [id, value] of Object.entries(example.controls ?? {})) byId<HTMLInputElement>(id).value = value;
}

/** Reads the form, and shows only the controls that apply. */
function currentJob(): Job {
  byId("about").textContent = own.selected ? "" : EXAMPLES[menu.selectedIndex].about;
  byId("relax-field").hidden = !own.selected;
  for (const kind of ["table", "observations"] as const) {
    byId(`${kind}-name`).textContent = shown[kind]?.name ?? "";
    byId(`remove-${kind}`).hidden = !shown[kind];
  }
  const { model = new File([], ""), table, observations } = shown;
  const isDeclared = Boolean(table ?? observations);
  const lines = adjustable.value.split("\n").filter((line) => isDeclared && line.trim() !== "");
  byId("adjustable-field").hidden = !isDeclared;
  const errors = read("errors", true) || undefined;
  const settings = {
    method: method.value as Method,
    scale: (byId<HTMLSelectElement>("scale").value || undefined) as Scale | undefined,
    errors,
    epsilon: read("epsilon", !isDeclared && !errors),
    factor: read("factor", isDeclared),
    coverage: read("coverage", observations !== undefined),
    adjustable: lines.length > 0 ? lines : undefined,
    delta: read("delta", true),
    gamma: read("gamma", method.value === "budget"),
    radius: read("radius", method.value === "lrc"),
  };
  return {
    model,
    table,
    observations,
    edits: currentEdits(),
    relax: byId<HTMLInputElement>("relax").checked,
    settings,
  };
}

function read(name: SliderName, applies: boolean): number | undefined {
  const { values, format } = SLIDERS[name];
  const input = byId<HTMLInputElement>(name);
  const value = values[input.valueAsNumber];
  input.setAttribute("aria-valuetext", format(value));
  byId(`${name}-value`).textContent = format(value);
  byId(`${name}-field`).hidden = !applies;
  return applies ? value : undefined;
}
