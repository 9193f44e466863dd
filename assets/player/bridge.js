// Streamlit's entry point. It is called again for each message and each change of theme.

let plotlyLoading;

function load({ script, plotly }) {
  plotlyLoading ??= new Promise((resolve, reject) => {
    const tag = Object.assign(document.createElement("script"), { src: plotly });
    // Streamlit's own charts set the same global, so the player keeps the reference it loaded.
    tag.onload = () => resolve(globalThis.Plotly);
    tag.onerror = () => reject(new Error("plotly.js did not load"));
    document.head.append(tag);
  });
  return Promise.all([import(new URL(script, location.href)), plotlyLoading]);
}

export default function ({ parentElement, key, data, setStateValue, setTriggerValue }) {
  const root = parentElement.querySelector(".player");
  load(parentElement.querySelector("[data-script]").dataset).then(
    ([{ default: Player }, Plotly]) => {
      if (!root.isConnected) return;
      root.player ??= new Player(root, Plotly, key);
      root.player.onReport = (report) => setStateValue("report", report);
      root.player.onAsk = (wish) => setTriggerValue("ask", wish);
      root.player.receive(data);
    },
    (error) => {
      plotlyLoading = undefined;
      root.querySelector(".waiting").textContent =
        `The charts did not load (${error.message}). Reload the page.`;
    },
  );
  // A superseded call's clean-up can run while the player is still on the page.
  return () => setTimeout(() => root.isConnected || root.player?.destroy());
}
