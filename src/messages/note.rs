//! A remark that is stored with a result.

use serde::{Deserialize, Serialize};

use super::{Argument, Language, Message, ToArgument};

/// Something the reader of a result should know, such as a table closed early.
///
/// It is stored as an id and arguments. The texts beside them serve programs that read the
/// manifest, and releases that do not know the id. The first release stored the texts alone.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Note {
    #[serde(flatten)]
    message: Option<Message>,
    pub en: String,
    es: String,
    /// The message with what is [confidential](Message::confidential) in it, which is not stored.
    #[serde(skip)]
    whole: Option<Message>,
}

/// Notes are the same if they are stored alike.
impl PartialEq for Note {
    fn eq(&self, other: &Self) -> bool {
        (&self.message, &self.en) == (&other.message, &other.en)
    }
}

impl From<Message> for Note {
    fn from(whole: Message) -> Self {
        let message = whole.for_sharing();
        let en = Language::English.say(&message);
        let es = Language::Spanish.say(&message);
        Self { message: Some(message), en, es, whole: Some(whole) }
    }
}

impl Note {
    pub fn said_in(&self, lang: Language) -> String {
        let stored = || match lang {
            Language::English => self.en.clone(),
            Language::Spanish => self.es.clone(),
        };
        self.message.as_ref().and_then(|message| lang.try_to_say(message)).unwrap_or_else(stored)
    }

    /// The note for the screen of the user whose files it is about.
    pub fn on_screen(&self, lang: Language) -> String {
        self.whole.as_ref().map_or_else(|| self.said_in(lang), |whole| lang.say(whole))
    }

    /// Whether it is the message `id`, whatever it is about.
    pub fn is(&self, id: &str) -> bool {
        let mut within =
            std::iter::successors(self.message.as_ref(), |outer| match outer.argument("message") {
                Some(Argument::Message(inner)) => Some(inner),
                _ => None,
            });
        within.any(|message| message.is(id))
    }

    /// The note, led by what it is about.
    pub fn about(&self, subject: impl ToArgument) -> Self {
        let message = self.whole.as_ref().or(self.message.as_ref());
        let message = message.cloned().unwrap_or_else(|| Message::verbatim(&self.en));
        super::msg!("about", subject, message).into()
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::messages::msg;

    #[test]
    fn a_note_is_stored_as_its_id_and_arguments() {
        let note = Note::from(msg!("count-members", count = 2)).about("a.csv");
        let stored = serde_json::to_value(&note).unwrap();
        assert_eq!(
            stored["args"]["message"],
            json!({ "id": "count-members", "args": { "count": 2 } })
        );
        assert_eq!(serde_json::from_value::<Note>(stored).unwrap(), note);
    }

    #[test]
    fn what_is_confidential_is_shown_and_never_stored() {
        let both =
            Message::joined([Message::confidential("secret", "…"), Message::verbatim(1)], "; ");
        let note = Note::from(both).about("a.csv").about("case 1");
        assert_eq!(note.on_screen(Language::English), "case 1: a.csv: secret; 1");
        assert_eq!(note.said_in(Language::English), "case 1: a.csv: …; 1");
        assert!(!serde_json::to_string(&note).unwrap().contains("secret"));
    }

    #[test]
    fn its_stored_text_serves_only_where_its_id_cannot() {
        let said =
            |stored| serde_json::from_value::<Note>(stored).unwrap().said_in(Language::Spanish);
        let note = |id| json!({ "id": id, "args": { "count": 2 }, "en": "two", "es": "dos" });
        assert_eq!(said(note("count-members")), "2 afiliados");
        assert_eq!(said(note("from-a-later-release")), "dos");
        assert_eq!(said(json!({ "en": "two", "es": "dos" })), "dos");
    }
}
