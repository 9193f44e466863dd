// Streamlit's entry point. It is called again for each message and each change of theme.

let loading;

function load({ scripts, plotly }) {
  loading ??= Promise.all([
    import(new URL(`${scripts}player.js`, location.href)),
    new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: plotly });
      // Streamlit's own charts set the same global, so the player keeps the reference it loaded.
      script.onload = () => resolve(globalThis.Plotly);
      script.onerror = () => reject(new Error("plotly.js did not load"));
      document.head.append(script);
    }),
  ]);
  return loading;
}

export default function ({ parentElement, key, data, setStateValue, setTriggerValue }) {
  const root = parentElement.querySelector(".player");
  load(parentElement.querySelector("[data-scripts]").dataset).then(
    ([{ Player }, Plotly]) => {
      if (!root.isConnected) return;
      root.player ??= new Player(root, Plotly, key);
      root.player.onReport = (report) => setStateValue("report", report);
      root.player.onAsk = (wish) => setTriggerValue("ask", wish);
      root.player.receive(data);
    },
    (error) => {
      loading = undefined;
      root.querySelector(".waiting").textContent =
        `The charts did not load (${error.message}). Reload the page.`;
    },
  );
  // A superseded call's clean-up can run while the player is still on the page.
  return () => setTimeout(() => root.isConnected || root.player?.destroy());
}
