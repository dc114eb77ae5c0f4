// What the tab keeps through a reload and a change of language. The questions share it.

const kept = {
  // What was typed or picked, by field.
  values: {},
  // By field: each upload's name and path, and what has been asked about it.
  files: {},
  // The edited scenarios, by the built-in one that they started from.
  texts: {},
  // By question: the name of the result that it shows.
  answers: {},
  // The job under way: its number, and its question.
  job: null,
  lang,
  ...JSON.parse(sessionStorage.getItem(token)),
};

const keep = () => sessionStorage.setItem(token, JSON.stringify(kept));

// The languages use the point and the comma the other way round, and 1.500 must go on meaning the same.
if (kept.lang !== lang) {
  for (const [field, value] of Object.entries(kept.values)) {
    kept.values[field] = value.replace(/(?<=\d)[.,](?=\d)/g, (mark) => (mark === "." ? "," : "."));
  }
  kept.lang = lang;
  keep();
}

