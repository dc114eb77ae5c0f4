// The questions' forms. The server turns them into scenarios, and says what is wrong with them.

const token = new URLSearchParams(location.search).get("token");
const byId = (id) => document.getElementById(id);
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const address = (path, query) => `${path}?${new URLSearchParams({ ...query, lang: document.documentElement.lang, token })}`;

// A request with a body is a POST. A refusal is thrown, in the server's words.
async function ask(path, query, body) {
  const options = body === undefined ? {} : { method: "POST", body };
  const response = await fetch(address(path, query), options).catch(() => {
    throw new Error(document.body.dataset.noServer);
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

class QuestionForm {
  isEdited = false;
  checks = 0;
  uploading = Promise.resolve();

  constructor(form) {
    this.form = form;
    this.text = form.querySelector("textarea");
    this.text.addEventListener("input", () => this.setEdited(true));
    form.querySelector(".back").addEventListener("click", () => {
      this.setEdited(false);
      this.text.focus();
      this.check();
    });
    form.addEventListener("change", ({ target }) => {
      if (target.name === "field-currency") this.showUsualAmounts(target.value);
      if (target.type !== "file") this.check();
    });
    form.querySelectorAll(".file").forEach((field) => this.watchFile(field));
  }

  // Once the text is edited it is the scenario, and the fields that wrote it stand aside.
  setEdited(isEdited) {
    this.isEdited = isEdited;
    this.form.querySelector(".edited").hidden = !isEdited;
    this.form.querySelectorAll("fieldset:not(.asked)").forEach((part) => (part.disabled = isEdited));
  }

  // An amount that the user has not touched follows the currency.
  showUsualAmounts(currency) {
    for (const input of this.form.querySelectorAll("[data-uf]")) {
      if ([input.dataset.clp, input.dataset.uf].includes(input.value)) input.value = input.dataset[currency.toLowerCase()];
    }
  }

  watchFile(field) {
    const [path, picker] = field.querySelectorAll("input");
    const remove = field.querySelector(".remove");
    const drop = field.querySelector(".drop");
    const invitation = drop.textContent;
    const use = async (file) => {
      try {
        if (file?.size > Number(document.body.dataset.uploadBytes)) throw new Error(document.body.dataset.tooLarge);
        path.value = file ? (await ask("/upload", { name: file.name }, file)).path : "";
        remove.hidden = !file;
        drop.textContent = file?.name ?? invitation;
        await this.check();
      } catch (error) {
        this.say(field.dataset.field, error.message, true);
      }
      // Otherwise a file that was mended and picked again would count as no change.
      picker.value = "";
    };
    picker.addEventListener("change", () => picker.files.length && (this.uploading = use(picker.files[0])));
    remove.addEventListener("click", () => use(null).then(() => picker.focus()));
    field.addEventListener("dragover", (event) => event.preventDefault());
    field.addEventListener("drop", (event) => {
      event.preventDefault();
      if (event.dataTransfer.files.length && !this.isEdited) this.uploading = use(event.dataTransfer.files[0]);
    });
  }

  filled() {
    const values = Object.fromEntries(new FormData(this.form));
    return JSON.stringify({ question: this.form.dataset.question, values, text: this.isEdited ? this.text.value : null });
  }

  // Says something at a field, or else above the button. Returns the field's control.
  say(name, text, isFault) {
    const field = name && this.form.querySelector(`[data-field="${name}"]`);
    const place = (field || this.form).querySelector(field ? ".said" : ".general");
    place.append(element("p", { textContent: text, className: isFault ? "fault" : "" }));
    if (!field || !isFault) return null;
    field.closest("details")?.setAttribute("open", "");
    const control = field.querySelector("input:not([type=hidden]), select, textarea");
    control.setAttribute("aria-invalid", "true");
    return control;
  }

  show({ scenario, read = [], fault }) {
    this.form.querySelectorAll(".said").forEach((place) => place.replaceChildren());
    this.form.querySelectorAll("[aria-invalid]").forEach((control) => control.removeAttribute("aria-invalid"));
    if (scenario && !this.isEdited) this.text.value = scenario;
    read.forEach(({ field, text }) => this.say(field, text, false));
    return fault && this.say(fault.field, fault.text, true);
  }

  async check() {
    const own = ++this.checks;
    const checked = await ask("/check", {}, this.filled()).catch((error) => ({ fault: { text: error.message } }));
    // A slow answer must not replace a later one.
    if (own === this.checks) this.show(checked);
  }

  // The new job's number, or nothing if the form is at fault.
  async start() {
    await this.uploading;
    const answer = await ask("/start", {}, this.filled());
    if (answer.fault) {
      this.checks++;
      this.show(answer)?.focus();
    }
    return answer.job;
  }
}
