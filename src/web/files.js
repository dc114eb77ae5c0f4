// A form's field for a file, with the choices that reading it needs.

class FileField {
  uploading = Promise.resolve();

  constructor(field, form) {
    Object.assign(this, { field, form, name: field.dataset.field });
    const picker = field.querySelector("[type=file]");
    const use = (file) => (this.uploading = this.use(file).then(() => (picker.value = "")));
    // The picker is emptied, or a file that was mended and picked again would count as no change.
    picker.addEventListener("change", () => picker.files.length && use(picker.files[0]));
    field.querySelector(".remove").addEventListener("click", () => use(null).then(() => picker.focus()));
    field.addEventListener("dragover", (event) => event.preventDefault());
    field.addEventListener("drop", (event) => {
      event.preventDefault();
      if (event.dataTransfer.files.length && !form.isEdited()) use(event.dataTransfer.files[0]);
    });
  }

  async use(file) {
    try {
      if (file?.size > Number(document.body.dataset.uploadBytes)) throw new Error(document.body.dataset.tooLarge);
      kept.files[this.name] = file && { name: file.name, offers: [], ...(await ask("/upload", { name: file.name }, file)) };
      keep();
      this.restore();
      await this.form.check();
    } catch (error) {
      this.form.say(this.name, error.message, true);
    }
  }

  offers() {
    return kept.files[this.name]?.offers ?? [];
  }

  restore() {
    const file = kept.files[this.name];
    const drop = this.field.querySelector(".drop");
    this.field.querySelector("[type=hidden]").value = file?.path ?? "";
    this.field.querySelector(".remove").hidden = !file;
    drop.textContent = file?.name ?? drop.dataset.invitation;
    if (file) this.field.closest("details")?.setAttribute("open", "");
    else this.showOffers([]);
  }

  showOffers(all) {
    const offers = all.filter((offer) => offer.field === this.name);
    if (kept.files[this.name]) kept.files[this.name].offers = offers;
    keep();
    const place = this.field.querySelector(".offers");
    const focused = [...place.querySelectorAll("select, input")].indexOf(document.activeElement);
    place.replaceChildren(...offers.map((offer) => this.asking(offer)));
    place.querySelectorAll("select, input")[focused]?.focus();
  }

  asking(offer) {
    const options = offer.choices.map((choice, place) => new Option(offer.labels[place], choice));
    const control = element(options.length ? "select" : "input");
    if (options.length) control.append(new Option(document.body.dataset.choose, ""), ...options);
    control.value = offer.value;
    control.addEventListener("change", () => {
      offer.value = control.value;
      keep();
    });
    const label = element("label", { textContent: offer.question });
    label.append(control);
    return label;
  }
}

