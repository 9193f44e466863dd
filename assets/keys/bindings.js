// Every key that the pages use. Both the listener and the list that ? opens read this table.

/**
 * A binding names the action of each of its keys. Where several have the same key, they are tried in this order.
 * `when` is one of the conditions in focus.js.
 */
export const GROUPS = [
  {
    title: "Presenting",
    when: "notTyping",
    bindings: [
      {
        keys: { PageDown: "advance", PageUp: "goBack" },
        does: "Step through the picture, as a clicker does",
      },
      {
        keys: { PageDown: "nextLesson", PageUp: "previousLesson" },
        does: "After the picture, show the answer, then the next or the previous lesson",
      },
      { keys: { PageDown: "scrollDown", PageUp: "scrollUp" }, does: "Scroll a page that has no steps" },
      { keys: { q: "qrCode" }, does: "While presenting, show this link as a QR code", when: "letters" },
      { keys: { Escape: "closeCard" }, does: "Close a design's card", when: "nothingOpen" },
      {
        keys: { Escape: "endPresenting" },
        does: "Close what is open, then end presenting",
        when: "nothingOpen",
      },
      { keys: { "?": "listKeys" }, does: "Show or hide this list", when: "notInText" },
    ],
  },
  {
    title: "Playing",
    when: "unclaimed",
    bindings: [
      { keys: { " ": "toggle" }, does: "Play or pause" },
      { keys: { ArrowLeft: "back", ArrowRight: "forward" }, does: "One step back or forward" },
      { keys: { Home: "restart", End: "finish" }, does: "Go to the start or the end" },
      { keys: { "+": "faster", "-": "slower" }, also: { "=": "faster" }, does: "Play faster or slower" },
    ],
  },
  {
    title: "Charts",
    when: "unclaimed",
    bindings: [
      { keys: { n: "nextPoint", p: "previousPoint" }, does: "Choose the next or the previous point" },
      { keys: { Enter: "openPoint" }, does: "Open the run of that point" },
      { keys: { i: "zoomIn", o: "zoomOut", r: "resetView" }, does: "Zoom in, zoom out, or reset the view" },
      {
        keys: {
          "Shift+ArrowLeft": "panLeft",
          "Shift+ArrowRight": "panRight",
          "Shift+ArrowUp": "panUp",
          "Shift+ArrowDown": "panDown",
        },
        does: "Move the view, or rotate it in 3D",
      },
    ],
  },
  {
    title: "In the table of designs",
    when: "unclaimed",
    bindings: [{ keys: { ArrowUp: "rowAbove", ArrowDown: "rowBelow" }, does: "Choose a design" }],
  },
  {
    title: "In a chart whose points you edit",
    when: "unclaimed",
    bindings: [
      {
        keys: {
          ArrowLeft: "cursorLeft",
          ArrowRight: "cursorRight",
          ArrowUp: "cursorUp",
          ArrowDown: "cursorDown",
        },
        does: "Move the cursor",
      },
      {
        keys: { n: "cursorToNext", p: "cursorToPrevious" },
        does: "Put it on the next or the previous point",
      },
      { keys: { Enter: "placePoint" }, does: "Add a point, or pick one up and put it down" },
      { keys: { Delete: "deletePoint" }, also: { Backspace: "deletePoint" }, does: "Delete the point" },
    ],
  },
];
