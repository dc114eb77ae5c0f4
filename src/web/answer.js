// Running a question, and showing its answer.

const POLL_MILLISECONDS = 100;
const forms = [...document.querySelectorAll("form[data-question]")].map((form) => new QuestionForm(form));
const chosenForm = () => forms.find(({ question }) => `#${question}` === location.hash) ?? forms[0];
// The running job's first look, once it has come.
let firstLook = null;

const timeOf = (milliseconds) => (milliseconds ? new Date(milliseconds).toLocaleString(lang, { dateStyle: "medium", timeStyle: "short" }) : "");

// The server has escaped all of users' text in `html`.
function putReport(place, html) {
  place.querySelectorAll(".js-plotly-plot").forEach((chart) => Plotly.purge(chart));
  place.innerHTML = html;
  if (html) showReport(place);
}

function putAnswer({ html = "", caveat = "", title = "" }) {
  byId("answer").hidden = !html;
  Object.assign(byId("rough"), { textContent: caveat, hidden: !caveat });
  byId("answer-name").textContent = title;
  byId("kept").hidden = !title;
  putReport(byId("member"), "");
  putReport(byId("excerpt"), html);
}

// The chosen question's own answer: its first look while it runs, and then its result.
async function showAnswer() {
  const { question } = chosenForm();
  const name = kept.answers[question];
  if (!name) return putAnswer((kept.job?.question === question && firstLook) || {});
  const { html, description, finished_at, command, has_members, has_sensitivity, own_files } = await ask("/result", { name }).catch((error) => {
    setAnswer(question, undefined);
    throw error;
  });
  if (name !== kept.answers[chosenForm().question]) return;
  putAnswer({ html, title: [name, timeOf(finished_at), description].join(" · ") });
  byId("open-report").href = address("/report", { name });
  document.querySelectorAll("[data-what]").forEach((link) => (link.href = address("/download", { name, what: link.dataset.what })));
  const button = ({ what, label }) => element("a", { className: "button plain", textContent: label, href: address("/download", { name, what }) });
  byId("own-files").replaceChildren(...own_files.map(button));
  document.querySelectorAll(".repeatable").forEach((part) => (part.hidden = !command));
  byId("command").textContent = command;
  byId("doubt").hidden = !has_sensitivity;
  byId("follow").hidden = !has_members;
  byId("who-said").replaceChildren();
}

function setAnswer(question, name) {
  kept.answers[question] = name;
  keep();
}

// Shows what has come for a question, unless the reader has turned to another.
async function reveal(question) {
  if (question !== chosenForm().question) return;
  const wasHidden = byId("answer").hidden;
  await showAnswer();
  if (wasHidden) byId("answer").scrollIntoView();
}

function setJob(job) {
  kept.job = job;
  keep();
  firstLook = null;
  byId("progress").hidden = !job;
  byId("cancel").disabled = false;
  byId("sensitivity").disabled = Boolean(job);
  forms.forEach(({ form }) => (form.querySelector("[type=submit]").disabled = Boolean(job)));
}

// Follows a job to its end. Returns the name of its result, if it has one.
async function follow({ number, question }) {
  for (;;) {
    const { stage, done, total, first, has_ended, result, error } = await ask("/job", { job: number, has_first: Boolean(firstLook) });
    if (has_ended) return result ?? tell(error ?? stage, Boolean(error));
    if (first) {
      firstLook = { html: first[0], caveat: first[1] };
      await reveal(question);
    }
    if (!byId("cancel").disabled && byId("stage").textContent !== stage) byId("stage").textContent = stage;
    const bar = document.querySelector("progress");
    total ? Object.assign(bar, { max: total, value: done }) : bar.removeAttribute("value");
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
}

async function run(job) {
  setJob(job);
  setAnswer(job.question, undefined);
  await showAnswer();
  byId("cancel").focus({ preventScroll: true });
  try {
    setAnswer(job.question, await follow(job));
    // After Cancel, the first look stays for as long as the page does.
    if (kept.answers[job.question]) await reveal(job.question);
  } finally {
    if ([byId("cancel"), document.body].includes(document.activeElement)) byId("answer").focus({ preventScroll: true });
    await listResults().finally(() => setJob(null));
  }
}

for (const form of forms) {
  form.form.onsubmit = handler(async () => {
    tell("");
    const number = await form.start();
    if (number) await run({ number, question: form.question });
  });
}

byId("sensitivity").onclick = handler(async () => {
  tell("");
  const { question } = chosenForm();
  const name = kept.answers[question];
  const { job } = await ask("/sensitivity", { name }, "");
  await run({ number: job, question });
  // After Cancel or a failure, the answer that it was about comes back.
  if (kept.answers[question]) return;
  setAnswer(question, name);
  await showAnswer();
});

byId("cancel").onclick = handler(() => {
  byId("cancel").disabled = true;
  byId("stage").textContent = byId("cancel").dataset.heard;
  return ask("/cancel", { job: kept.job.number }, "");
});

byId("follow").onsubmit = handler(async () => {
  const { html, fault } = await ask("/member", { name: kept.answers[chosenForm().question], who: byId("who").value });
  byId("who-said").replaceChildren(...(fault ? [element("p", { textContent: fault, className: "fault" })] : []));
  putReport(byId("member"), html ?? "");
});

