// A long job's page: starts it, shows its progress and partial results, and cancels it.

import { setDocked } from "./dock.js";
import { all, onClick, one, opening, setText, withLanguage, worded } from "./dom.js";
import { reportBadLink, setStatus } from "./notices.js";
import { onTableOpened, paint, screenHeaders } from "./screen.js";
import { ask, download, pause, retryPause } from "./server.js";

const POLL_SECONDS = 0.4;
const form = one("#options");
let jobId = null;
let running = false;
/** Raised whenever the visitor starts or cancels, which retires the loop that was watching before. */
let turn = 0;

const post = (path, body) =>
  ask(path, { method: "POST", body: JSON.stringify(body), headers: { "Content-Type": "application/json" } });

/** The server reads what was typed. The address then holds those options beside the link that led here. */
async function chosenOptions() {
  const typed = Object.fromEntries(
    all("[name]", form).map((field) => [field.name, field.type === "checkbox" ? String(field.checked) : field.value]),
  );
  const options = await post(`ui/options/${opening.kind}`, { ...opening.arguments, typed });
  const query = new URLSearchParams([
    ...new URLSearchParams(opening.carried),
    ...Object.entries({ ...opening.kept, ...options }),
  ]);
  history.replaceState(null, "", `${location.pathname}?${withLanguage(String(query))}`.replace(/\?$/, ""));
  return options;
}

function showProgress({ done = 0, total = 0, stage = "" } = {}) {
  one("#progress").hidden = !running;
  if (total) Object.assign(one("progress"), { max: total, value: done });
  else one("progress").removeAttribute("value");
  setText(one("#progress span"), `${stage || worded("job-waiting")}…`);
}

async function look(myTurn) {
  const job = await ask(`ui/jobs/${jobId}${opening.carried}`, { headers: screenHeaders() });
  if (myTurn !== turn) return;
  running = job.state === "queued" || job.state === "running";
  if (job.screen) paint(job.screen, { steady: false });
  if (job.screen) one("#introduction").hidden = true; // so that the answer comes first
  showProgress(job);
  if (job.state === "failed") setStatus("failed", job.error);
  else if (job.state === "cancelled") setStatus("cancelled", worded("job-cancelled"));
  else setStatus(running ? (job.screen ? "partial" : "solving") : "ready");
}

async function withdraw() {
  const wasRunning = running && jobId;
  turn++;
  running = false;
  if (wasRunning) await ask(`api/v1/jobs/${jobId}`, { method: "DELETE", keepalive: true }).catch(() => {});
}

async function start() {
  const withdrawn = withdraw();
  const myTurn = turn;
  await withdrawn;
  [jobId, running] = [null, true];
  one("#invitation").hidden = true;
  setStatus("solving");
  showProgress();
  while (running && myTurn === turn) {
    try {
      if (!jobId) {
        const options = await chosenOptions();
        if (myTurn !== turn) return;
        setDocked(true);
        jobId = (await post(`api/v1/jobs/${opening.kind}`, { ...opening.arguments, ...options })).id;
      }
      await look(myTurn);
      await pause(POLL_SECONDS);
    } catch (error) {
      if (myTurn === turn) await recover(error);
    }
  }
}

async function recover(error) {
  if (error.status === 404 && jobId)
    jobId = null; // a restarted server has forgotten the job, but not its solves
  else if (error.retryAfter) {
    setStatus("waiting", worded("keeps-trying", { reason: error.message }));
    await retryPause(error);
  } else {
    running = false;
    showProgress();
    setStatus("failed", error.message);
  }
}

form.onsubmit = (event) => {
  event.preventDefault();
  start();
};
one("#cancel").onclick = () => {
  withdraw();
  showProgress();
  one("#invitation").hidden = false;
  setStatus("cancelled", worded("job-cancelled"));
};
onClick("[data-image]", (button) =>
  download(
    `ui/jobs/${jobId}/charts/${button.closest(".chart").dataset.block}.${button.dataset.image}${opening.carried}`,
  ),
);
onTableOpened(() => running || look(turn).catch(recover));
// A job that starts by itself also stops by itself, so that browsing does not use up a visitor's share.
window.addEventListener("pagehide", () => opening.automatic && withdraw());
window.addEventListener("pageshow", () => opening.automatic && document.body.dataset.state !== "ready" && start());
reportBadLink(opening.problems);
