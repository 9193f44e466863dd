// On a phone the list of lessons is below the text, so a new lesson would open at its end.

const claim = () => document.querySelector(".st-key-lesson-claim")?.textContent;

export function startLessonsAtTheTop(signal) {
  let shown = claim();
  const observer = new MutationObserver(() => {
    const now = claim();
    if (!now || now === shown) return;
    if (shown) document.querySelector("[data-testid=stMain]").scrollTop = 0;
    shown = now;
  });
  observer.observe(document.body, { childList: true, characterData: true, subtree: true });
  signal.addEventListener("abort", () => observer.disconnect());
}
