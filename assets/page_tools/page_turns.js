// What a clicker does where a picture has no further step: it goes to the answer or another lesson, or scrolls.

import { showAnswer } from "./answer.js";

const SCREEN = 0.85; // the share of the window that one press scrolls
const PATIENCE_MS = 5000; // milliseconds after which a lesson that has not come no longer holds up the clicker

const find = (selector) => document.querySelector(selector);
const inPicture = (selector) => find(`.st-key-lesson-picture :is(${selector})`);
const player = () => find("[data-testid=player]");

export function pageTurns() {
  let left = { time: performance.now() }; // the lesson on which Previous or Next was last pressed

  /** A second click must not skip a lesson whose picture is still on its way. */
  const waiting = () => {
    if (inPicture("[data-testid=stSpinner], .player:not([data-state])")) return true;
    const arrived = !left.player?.isConnected && left.claim !== claim() &&
      inPicture(".stBidiComponent, [data-testid=stAlert]");
    return !arrived && performance.now() < left.time + PATIENCE_MS;
  };

  const turn = (direction) => ({ repeat }) => {
    const buttons = [...document.querySelectorAll(".st-key-lesson-contents .stButton button")];
    const button = buttons.at(direction > 0 ? -1 : 0);
    if (!button) return false;
    if (repeat || waiting() || scrollPicture(direction)) return;
    if ((direction > 0 && showAnswer()) || button.disabled) return;
    left = { time: performance.now(), player: player(), claim: claim() };
    button.click();
  };
  const scroll = (direction) => ({ target }) => !player() && scrollAround(target, direction);
  return { nextLesson: turn(1), previousLesson: turn(-1), scrollDown: scroll(1), scrollUp: scroll(-1) };
}

const claim = () => find(".st-key-lesson-claim")?.textContent;

/** A picture without steps may be taller than the window. */
export function scrollPicture(direction) {
  const picture = find(".st-key-lesson-picture");
  if (player() || !picture) return false;
  return (direction < 0 || picture.getBoundingClientRect().bottom > innerHeight) &&
    scrollAround(picture, direction);
}

/** Scrolls the innermost box around `target` that can go on, or else the page. It is false if none can. */
export function scrollAround(target, direction) {
  const boxes = [];
  for (let box = target; box; box = box.parentElement) {
    if (/auto|scroll/.test(getComputedStyle(box).overflowY)) boxes.push(box);
  }
  return [...boxes, find("[data-testid=stMain]") ?? document.scrollingElement].some((box) => {
    const before = box.scrollTop;
    box.scrollTop += direction * SCREEN * box.clientHeight;
    return box.scrollTop !== before;
  });
}
