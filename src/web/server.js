// Asking the server, and telling the reader when that fails.

const token = new URLSearchParams(location.search).get("token");
const lang = document.documentElement.lang;
const byId = (id) => document.getElementById(id);
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const address = (path, query) => `${path}?${new URLSearchParams({ ...query, lang, token })}`;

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

function tell(text, isFault = false) {
  Object.assign(byId("outcome"), { textContent: text, className: isFault ? "fault" : "" });
  if (text) byId("outcome").scrollIntoView({ block: "nearest" });
}

// An event's handler, whose failure is told on the page. It ignores a second click while it is at work.
function handler(work) {
  let isAtWork = false;
  return async (event) => {
    event?.preventDefault();
    if (isAtWork) return;
    isAtWork = true;
    try {
      await work();
    } catch (error) {
      tell(error.message, true);
    }
    isAtWork = false;
  };
}

