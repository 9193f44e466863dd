// Streamlit's entry point for the components that need no Plotly, and so appear before the player.

export default function ({ parentElement, data, setStateValue }) {
  const addresses = parentElement.querySelector("[data-script]");
  const root = addresses.nextElementSibling;
  const ending = root.ending ??= new AbortController();
  // Relative to the page as it was loaded, which also holds behind a proxy.
  const script = new URL(addresses.dataset.script, performance.getEntriesByType("navigation")[0].name);
  Promise.all([import(script), import(new URL("../player/outbox.js", script))]).then(
    ([{ default: Component }, { Outbox }]) => {
      if (!root.isConnected) return;
      const outbox = root.outbox ??= new Outbox(ending.signal);
      const component = root.component ??= new Component(root, ending.signal);
      component.send = (name, value) => outbox.post(name, () => setStateValue(name, value));
      component.receive(data);
    },
    (error) => root.textContent = `These controls did not load (${error.message}). Reload the page.`,
  );
  // A superseded call's clean-up can run while the component is still on the page.
  return () => setTimeout(() => root.isConnected || ending.abort());
}
