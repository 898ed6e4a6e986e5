// The worker that lays out graphs, in place of the program `dot`.

import { instance } from "@viz-js/viz";

const graphviz = instance();

onmessage = async ({ data: { dot, format }, ports: [reply] }) => {
  try {
    reply.postMessage({ text: (await graphviz).renderString(dot, { format }) });
  } catch (thrown) {
    reply.postMessage({ failure: String(thrown) });
  }
};
