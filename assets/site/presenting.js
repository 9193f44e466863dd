// Presentation mode: larger text and markers, and the notes folded away. Links carry it from page to page.

const KEY = "present";

export class Presenting {
  constructor() {
    this.button = document.querySelector("nav .present");
    this.button.addEventListener("click", () => this.set(!this.on));
    const follow = () => this.set(new URLSearchParams(location.search).get(KEY) === "true");
    addEventListener("popstate", follow);
    follow();
  }

  set(on) {
    if (on === this.on) return;
    this.on = on;
    const withMode = (address) => {
      const changed = new URL(address);
      on ? changed.searchParams.set(KEY, "true") : changed.searchParams.delete(KEY);
      return changed;
    };
    history.replaceState(null, "", withMode(location.href));
    for (const link of document.querySelectorAll("nav a[href], .index li > a:first-child")) {
      link.href = withMode(link.href);
    }
    this.button.textContent = on ? "End presentation" : "Present";
    document.body.classList.toggle("presenting", on);
    document.querySelector("#present-style").media = on ? "all" : "not all";
    document.querySelector("details.notes")?.toggleAttribute("open", !on);
    dispatchEvent(new Event("resize")); // the charts then measure their room and their text again
  }
}
