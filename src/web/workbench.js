// Running a question, showing its answer, and the earlier results.

const POLL_MILLISECONDS = 100;
const forms = [...document.querySelectorAll("form[data-question]")].map((form) => new QuestionForm(form));
let shownName = null;

function tell(text, isFault = false) {
  Object.assign(byId("outcome"), { textContent: text, className: isFault ? "fault" : "" });
  if (text) byId("outcome").scrollIntoView({ block: "nearest" });
}

// An event's handler, whose failure is told on the page.
const handler = (work) => async (event) => {
  event?.preventDefault();
  try {
    await work();
  } catch (error) {
    tell(error.message, true);
  }
};

function showQuestion() {
  const chosen = forms.find(({ form }) => `#${form.dataset.question}` === location.hash) ?? forms[0];
  for (const { form } of forms) {
    form.hidden = form !== chosen.form;
    document.querySelector(`.questions a[href="#${form.dataset.question}"]`).ariaCurrent = form.hidden ? null : "page";
  }
  byId("language").hash = chosen.form.dataset.question;
  chosen.check();
}

// The server has escaped all of users' text in `html`.
function putReport(place, html) {
  place.querySelectorAll(".js-plotly-plot").forEach((chart) => Plotly.purge(chart));
  place.innerHTML = html;
  if (html) showReport(place);
}

function showAnswer({ html, caveat = "", title = "" }) {
  const wasHidden = byId("answer").hidden;
  byId("answer").hidden = false;
  Object.assign(byId("rough"), { textContent: caveat, hidden: !caveat });
  byId("answer-name").textContent = title;
  byId("kept").hidden = Boolean(caveat);
  putReport(byId("member"), "");
  putReport(byId("excerpt"), html);
  if (wasHidden) byId("answer").scrollIntoView();
}

async function showResult(name) {
  const { html, description, command, has_members } = await ask("/result", { name });
  shownName = name;
  showAnswer({ html, title: `${name} · ${description}` });
  byId("open-report").href = address("/report", { name });
  document.querySelectorAll("[data-what]").forEach((link) => (link.href = address("/download", { name, what: link.dataset.what })));
  document.querySelectorAll(".repeatable").forEach((part) => (part.hidden = !command));
  byId("command").textContent = command;
  byId("follow").hidden = !has_members;
  byId("who-said").replaceChildren();
}

async function openResult(name) {
  tell("");
  await showResult(name);
  byId("answer").focus({ preventScroll: true });
  byId("answer").scrollIntoView();
}

async function listResults() {
  const results = await ask("/results");
  byId("earlier").hidden = results.length === 0;
  const item = ({ name, description }) => {
    const link = element("a", { href: "#", textContent: name, onclick: handler(() => openResult(name)) });
    const line = element("li");
    line.append(link, " ", element("span", { textContent: description }));
    return line;
  };
  byId("results").replaceChildren(...results.map(item));
  const names = results.filter((result) => result.can_compare).map((result) => result.name);
  byId("comparing").hidden = names.length < 2;
  for (const [id, usual] of [["side-a", names[1]], ["side-b", names[0]]]) {
    byId(id).replaceChildren(...names.map((name) => new Option(name, name, false, name === usual)));
  }
}

function setRunning(isRunning) {
  byId("progress").hidden = !isRunning;
  forms.forEach(({ form }) => (form.querySelector("[type=submit]").disabled = isRunning));
}

// The job's number is kept for the tab, so that a reload finds the job again.
async function follow(job) {
  sessionStorage.setItem(token, job);
  setRunning(true);
  byId("cancel").onclick = handler(() => ask("/cancel", { job }, ""));
  byId("cancel").focus();
  try {
    for (;;) {
      const { stage, done, total, first, has_ended, result, error } = await ask("/job", { job });
      if (result) return await showResult(result);
      if (first) showAnswer({ html: first[0], caveat: first[1] });
      if (has_ended) return tell(error ?? stage, Boolean(error));
      if (byId("stage").textContent !== stage) byId("stage").textContent = stage;
      const bar = document.querySelector("progress");
      total ? Object.assign(bar, { max: total, value: done }) : bar.removeAttribute("value");
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    }
  } finally {
    sessionStorage.removeItem(token);
    if (document.activeElement === byId("cancel")) byId("answer").focus({ preventScroll: true });
    await listResults().finally(() => setRunning(false));
  }
}

for (const question of forms) {
  question.form.onsubmit = handler(async () => {
    tell("");
    const job = await question.start();
    if (!job) return;
    byId("answer").hidden = true;
    await follow(job);
  });
}

byId("follow").onsubmit = handler(async () => {
  const { html, fault } = await ask("/member", { name: shownName, who: byId("who").value });
  byId("who-said").replaceChildren(...(fault ? [element("p", { textContent: fault, className: "fault" })] : []));
  putReport(byId("member"), html ?? "");
});

byId("earlier").onsubmit = handler(async () => {
  const { name } = await ask("/compare", { a: byId("side-a").value, b: byId("side-b").value }, "");
  await listResults();
  await openResult(name);
});

addEventListener("hashchange", showQuestion);
showQuestion();
handler(() => (sessionStorage.getItem(token) ? follow(sessionStorage.getItem(token)) : listResults()))();
