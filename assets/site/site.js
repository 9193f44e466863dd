// Every page of the static site starts here.

import { onKeys } from "../keys/keys.js";
import { showAnswer } from "../page_tools/answer.js";
import { scrollAround, scrollPicture } from "../page_tools/page_turns.js";
import { showLesson } from "./lesson.js";
import { Presenting } from "./presenting.js";

const { signal } = new AbortController();
const find = (selector) => document.querySelector(selector);
const presenting = new Presenting();

const scroll = (direction) =>
  find(".index") ? scrollAround(find(".index"), direction) : scrollPicture(direction);

/** A held key or a second click must not skip a lesson whose picture is still on its way. */
const turn = (relation, direction) => ({ repeat }) => {
  if (repeat || find("[aria-busy=true]") || scroll(direction) || (direction > 0 && showAnswer())) return;
  find(`a[rel=${relation}]`)?.click();
};

onKeys({
  nextLesson: turn("next", 1),
  previousLesson: turn("prev", -1),
  endPresenting: () => presenting.on && presenting.set(false),
}, signal);

if (find(".lesson")) showLesson(find(".lesson"), signal);
