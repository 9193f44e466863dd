// Mode bar buttons that download a chart as a picture that can stand on its own.

const SIZE = { width: 900, height: 600 };

const icon = (letters) => ({
  svg: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 26 16" style="width: 1.6em" fill="#858a93">
    <text x="13" y="12" font-size="11" font-weight="700" text-anchor="middle">${letters}</text></svg>`,
});

/** A picture cannot use the page's font, and labels that were measured in that font would be cut off. */
export function pictureLayout(layout, title) {
  const plain = { ...layout, font: { ...layout.font, family: "Arial, Helvetica, sans-serif" } };
  if (!title) return plain;
  const heading = { text: title, x: 0.02, y: 1, yanchor: "top", pad: { t: 14 }, font: { size: 15 } };
  return { ...plain, title: heading, margin: { ...layout.margin, t: layout.showlegend ? 64 : 44 } };
}

/** `describe()` gives the `data`, the `layout`, the `title` as Plotly's markup, and the file's `name`. */
export function pictureButtons(Plotly, describe, is3d = false) {
  const download = (format) => {
    const { data, layout, title, name } = describe();
    const whole = { ...pictureLayout(layout, title), showlegend: true }; // the page has its own legend
    const scale = format === "png" ? 2 : 1;
    Plotly.downloadImage({ data, layout: whole }, { filename: name, format, scale, ...SIZE });
  };
  return ["PNG", "SVG"].map((format) => ({
    name: `Download as ${format}${is3d && format === "SVG" ? ", with the 3D scene as a bitmap" : ""}`,
    icon: icon(format),
    click: () => download(format.toLowerCase()),
  }));
}
