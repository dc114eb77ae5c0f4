// The list of earlier results: opening, comparing and deleting them.

async function openResult(name) {
  tell("");
  setAnswer(chosenForm().question, name);
  await showAnswer();
  byId("answer").focus({ preventScroll: true });
  byId("answer").scrollIntoView();
}

async function deleteResult(name) {
  await ask("/delete", { name }, "");
  const showing = Object.keys(kept.answers).filter((question) => kept.answers[question] === name);
  showing.forEach((question) => setAnswer(question, undefined));
  await Promise.all([listResults(), showAnswer()]);
}

function listed({ name, description, finished_at }) {
  const line = byId("result").content.firstElementChild.cloneNode(true);
  const part = (selector) => line.querySelector(selector);
  Object.assign(part("a"), { textContent: name, onclick: handler(() => openResult(name)) });
  part("time").textContent = timeOf(finished_at);
  part("span").textContent = `· ${description}`;
  const askIfSure = (isAsked) => () => {
    part(".sure").hidden = !isAsked;
    part(".delete").hidden = isAsked;
    part(isAsked ? ".no" : ".delete").focus();
  };
  part(".delete").onclick = askIfSure(true);
  part(".no").onclick = askIfSure(false);
  part(".yes").onclick = handler(() => deleteResult(name));
  return line;
}

async function listResults() {
  const results = await ask("/results");
  byId("earlier").hidden = results.length === 0;
  byId("results").replaceChildren(...results.map(listed));
  const names = results.filter((result) => result.can_compare).map((result) => result.name);
  byId("comparing").hidden = names.length < 2;
  for (const [id, usual] of [["side-a", names[1]], ["side-b", names[0]]]) {
    byId(id).replaceChildren(...names.map((name) => new Option(name, name, false, name === usual)));
  }
}

byId("earlier").onsubmit = handler(async () => {
  const sides = { a: byId("side-a").value, b: byId("side-b").value };
  const { name } = await ask("/compare", sides, "");
  await listResults();
  Object.entries(sides).forEach(([side, chosen]) => (byId(`side-${side}`).value = chosen));
  await openResult(name);
});

