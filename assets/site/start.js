// The one script that a page names. A page that is opened from a disk may not load modules from files, so the
// site's copy of this script begins with an import map that holds them all.

document.head.append(
  Object.assign(document.createElement("script"), {
    type: "importmap",
    text: document.currentScript.importMap,
  }),
);
import("site/site.js");
