// Opening the page where the tab left it, and turning from one question to another.

function showQuestion() {
  const chosen = chosenForm();
  for (const { form, question } of forms) {
    form.hidden = form !== chosen.form;
    document.querySelector(`.questions a[href="#${question}"]`).ariaCurrent = form.hidden ? null : "page";
  }
  byId("language").hash = chosen.question;
  chosen.restore();
  chosen.check();
  putAnswer({});
  handler(showAnswer)();
}

addEventListener("hashchange", showQuestion);
showQuestion();
handler(() => (kept.job ? Promise.all([listResults(), run(kept.job)]) : listResults()))();
