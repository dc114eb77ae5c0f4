// The questions' forms. The server turns them into scenarios, and says what is wrong with them.

// A click is lost if its button moves while the pointer is down, so the form waits for it to end.
let clickEnded = Promise.resolve();
addEventListener("pointerdown", ({ target }) => {
  if (!target.closest("button, summary, a, label")) return;
  clickEnded = new Promise((resolve) => {
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => setTimeout(resolve), { once: true });
  });
});

class QuestionForm {
  checks = 0;

  constructor(form) {
    Object.assign(this, { form, question: form.dataset.question, text: form.querySelector("textarea") });
    this.files = [...form.querySelectorAll(".file")].map((field) => new FileField(field, this));
    this.text.addEventListener("input", () => this.setText(this.text.value));
    form.querySelector(".back").addEventListener("click", () => {
      this.setText(undefined);
      this.text.focus();
      this.check();
    });
    form.addEventListener("input", ({ target }) => target.dataset.keptAs && this.keepValue(target));
    form.addEventListener("change", ({ target }) => target.type !== "file" && this.check());
  }

  keepValue(control) {
    kept.values[control.dataset.keptAs] = control.value;
    keep();
    if (control.name === "field-currency") this.restore();
  }

  isEdited() {
    return kept.texts[this.form.dataset.base] !== undefined;
  }

  // Once the text is edited it is the scenario, and the fields that wrote it stand aside.
  setText(text) {
    kept.texts[this.form.dataset.base] = text;
    keep();
    this.form.querySelector(".edited").hidden = !this.isEdited();
    this.form.querySelectorAll("fieldset:not(.asked)").forEach((part) => (part.disabled = this.isEdited()));
  }

  // Fills the form with what the tab has kept. An amount that was never touched follows the currency.
  restore() {
    for (const control of this.form.querySelectorAll("[data-kept-as]")) {
      const usual = control.dataset[this.form.elements["field-currency"].value.toLowerCase()];
      control.value = kept.values[control.dataset.keptAs] ?? usual ?? control.value;
    }
    this.files.forEach((file) => file.restore());
    this.setText(kept.texts[this.form.dataset.base]);
    if (this.isEdited()) this.text.value = kept.texts[this.form.dataset.base];
  }

  filled() {
    return JSON.stringify({
      question: this.question,
      values: Object.fromEntries(new FormData(this.form)),
      offers: this.files.flatMap((file) => file.offers()),
      text: this.isEdited() ? this.text.value : null,
    });
  }

  // Says something at a field, or else above the button. Returns the field's control.
  say(name, text, isFault, choices = []) {
    const field = name && this.form.querySelector(`[data-field="${name}"]`);
    const place = (field || this.form).querySelector(field ? ".said" : ".general");
    place.append(element("p", { textContent: text, className: isFault ? "fault" : "" }));
    if (!field || !isFault) return null;
    field.closest("details")?.setAttribute("open", "");
    const control = field.querySelector("input:not([type=hidden]), select, textarea");
    control.setAttribute("aria-invalid", "true");
    const choose = (choice) => () => {
      control.value = choice;
      this.keepValue(control);
      control.focus();
      this.check();
    };
    place.append(...choices.map((choice) => element("button", { type: "button", className: "plain", textContent: choice, onclick: choose(choice) })));
    return control;
  }

  show({ scenario, read = [], offers, fault }) {
    this.form.querySelectorAll(".said").forEach((place) => place.replaceChildren());
    this.form.querySelectorAll("[aria-invalid]").forEach((control) => control.removeAttribute("aria-invalid"));
    if (scenario && !this.isEdited()) this.text.value = scenario;
    if (offers && !this.isEdited()) this.files.forEach((file) => file.showOffers(offers));
    read.forEach(({ field, text }) => this.say(field, text, false));
    return fault && this.say(fault.field, fault.text, !fault.is_prompt, fault.choices);
  }

  async check() {
    const own = ++this.checks;
    const checked = await ask("/check", {}, this.filled()).catch((error) => ({ fault: { text: error.message } }));
    await clickEnded;
    // A slow answer must not replace a later one.
    if (own === this.checks) this.show(checked);
  }

  // The new job's number, or nothing if the form is at fault.
  async start() {
    await Promise.all(this.files.map((file) => file.uploading));
    const answer = await ask("/start", {}, this.filled());
    if (answer.fault) {
      this.checks++;
      this.show({ ...answer, fault: { ...answer.fault, is_prompt: false } })?.focus();
    }
    return answer.job;
  }
}

