// A clicker shows a lesson's answer before it leaves the lesson.

/** Opens the answer, or else scrolls to its end. It is false if there is nothing more to show. */
export function showAnswer() {
  const answer = document.querySelector("[class*=st-key-lesson-answer] details, details.answer");
  if (!answer) return false;
  if (!answer.open) {
    answer.querySelector("summary").click();
    return true;
  }
  const before = answer.getBoundingClientRect().bottom;
  if (before > innerHeight) answer.scrollIntoView({ block: "end", behavior: "instant" });
  return before - answer.getBoundingClientRect().bottom > 1;
}
