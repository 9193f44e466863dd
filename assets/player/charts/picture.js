// Mode bar buttons that download a chart as a picture that can stand on its own.

const SIZE = { width: 900, height: 600 };

const icon = (letters) => ({
  svg: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 26 16" style="width: 1.6em" fill="#858a93">
    <text x="13" y="12" font-size="11" font-weight="700" text-anchor="middle">${letters}</text></svg>`,
});

/** `describe()` gives the `data`, the `layout`, the `title` as Plotly's markup, and the file's `name`. */
export function pictureButtons(Plotly, describe, is3d = false) {
  const download = (format) => {
    const { data, layout, title, name } = describe();
    // The page shows the title and the legend around the chart.
    const whole = {
      ...layout,
      title: { text: title, x: 0.02, font: { size: 15 } },
      margin: { ...layout.margin, t: 44 },
      showlegend: true,
    };
    const scale = format === "png" ? 2 : 1;
    Plotly.downloadImage({ data, layout: whole }, { filename: name, format, scale, ...SIZE });
  };
  return ["PNG", "SVG"].map((format) => ({
    name: `Download as ${format}${is3d && format === "SVG" ? ", with the 3D scene as a bitmap" : ""}`,
    icon: icon(format),
    click: () => download(format.toLowerCase()),
  }));
}
