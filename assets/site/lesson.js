// A lesson's controls. Their values are in the page's link, and choose among the pictures made ahead.

import { same } from "../player/charts/viewport.js";
import { element } from "../player/dom.js";
import { loadData, loadPlotly } from "./files.js";
import { openLuck } from "./luck.js";
import { PICTURES } from "./pictures.js";

export function showLesson(main, signal) {
  const { controls, pictures } = JSON.parse(main.querySelector("#contents").textContent);
  const [form, frame, notices] = ["form", ".st-key-lesson-picture", ".notices"].map((each) =>
    main.querySelector(each)
  );
  let [chosen, view] = [null, null];

  function tell(sentences) {
    notices.replaceChildren(...sentences.map((sentence) => element("p", {}, sentence)));
    dispatchEvent(new Event("resize")); // the charts have moved
  }
  const fail = ({ message }) => tell([`The picture cannot be shown: ${message}. Reload the page.`]);

  async function show(values, warnings = []) {
    const picture = chosen = pictures.find((each) => same(each.values, values));
    controls.forEach((control, at) => setField(form, control, values[at]));
    frame.ariaBusy = true;
    try {
      const needsPlotly = picture.kind !== "tiles";
      const [data, Plotly] = await Promise.all([loadData(picture.file), needsPlotly && loadPlotly()]);
      if (picture !== chosen) return;
      tell([...warnings, ...picture.notices]);
      view ??= new PICTURES[picture.kind](frame, Plotly, signal, fail);
      view.show(data, picture);
    } catch (error) {
      if (picture !== chosen) return;
      fail(error);
    }
    frame.ariaBusy = false;
  }

  const inForm = () => controls.map(({ key, values }) => values[form.elements[key].value]);
  form.addEventListener("input", () => show(inForm()));
  // A slider's drag is one step for Back.
  form.addEventListener("change", () => history.pushState(null, "", linkTo(controls, inForm())));
  form.querySelector(".luck")?.addEventListener("click", () => openLuck(chosen.luck).catch(fail));
  addEventListener("popstate", () => show(...readLink(controls)));
  matchMedia("(prefers-color-scheme: dark)").addEventListener(
    "change",
    () => dispatchEvent(new Event("resize")), // the charts then read the theme again
  );
  show(...readLink(controls));
}

/** A field's value is the position of the choice. */
function setField(form, { key, values }, value) {
  const field = form.elements[key];
  field.value = values.indexOf(value);
  if (field.type === "range") field.ariaValueText = field.nextElementSibling.value = value;
}

/** The controls' values, and a notice for each that the site does not have. */
function readLink(controls) {
  const query = new URLSearchParams(location.search);
  const notices = [];
  const read = ({ key, own, values }) => {
    const asked = query.get(key) ?? own;
    if (values.includes(asked)) return asked;
    notices.push(`The link's ${key} was left out: this lesson offers ${values.join(", ")}, not “${asked}”.`);
    return own;
  };
  return [controls.map(read), notices];
}

function linkTo(controls, values) {
  const address = new URL(location.href);
  controls.forEach(({ key, own }, at) =>
    values[at] === own ? address.searchParams.delete(key) : address.searchParams.set(key, values[at])
  );
  return address;
}
