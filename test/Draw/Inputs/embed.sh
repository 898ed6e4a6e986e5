#!/bin/sh
# embed.sh PAGE: prints PAGE, which has no layouts, as a page that embeds the
# player would use it: among its own styles, with the layouts of laid-out.html
# coming late, and with a second machine that the Theme button loads.
set -eu
data() { sed -n 's/^<script id="machine"[^>]*>\(.*\)<\/script>$/\1/p' "$1"; }

sed '/^startPage();$/,$d' "$1"
cat <<END
const [first, laidOut, second] = [$(data "$1"), $(data laid-out.html), $(data second.html)];
const layOut = async (dot) =>
  laidOut.diagrams[first.diagrams.findIndex((sheet) => sheet.dot === dot)].plain;
const player = new Player(pageElement("player"), {
  onChange: ({ steps }) => (pageElement("size").textContent = steps),
});
player.load(first, { layOut, inputBox: false });
pageElement("theme").onclick = () => player.load(second);
pageElement("larger").onclick = () => {
  const run = new LoadedMachine(first).start();
  run.advance(100);
  player.show(run.configuration);
};
</script>
<style>dd, button { color: red }</style>
END
