// What other scripts on the page provide. Their own types would be a large download for a few calls.
interface Window {
  Plotly?: { react(plot: Element, figure: object): Promise<unknown>; purge(plot: Element): void };
  dash_clientside: {
    set_props(id: string | object, properties: object): void;
    [namespace: string]: unknown;
  };
}
